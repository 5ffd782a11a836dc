import { z } from 'zod';
import type { Endpoint } from './endpoint';
import { Delivery, Integration, IntegrationInput, IntegrationWithSecret } from './integration';
import { Issue } from './issue';
import { ById, Done, Id, line, list, page, PageQuery } from './primitives';
import { AccessInput, Project } from './project';
import { NewIssue } from './steering';

/** GitHub's own cap, and the largest of any service. */
const HOOK_BODY_LIMIT = 25 * 2 ** 20;

export const IssueFromUrl = NewIssue.pick({ projectId: true, start: true, lane: true }).extend({
  url: line(2000).describe('Of an issue on GitHub, GitLab, Gitea or Forgejo.'),
});
export type IssueFromUrl = z.infer<typeof IssueFromUrl>;

const all = { path: '/api/v1/integrations', permission: 'configure' } as const;
const one = { path: '/api/v1/integrations/{id}', permission: 'configure', params: ById } as const;

export const integrationApi = {
  listIntegrations: { ...all, method: 'GET', summary: 'List integrations', reply: list(Integration) },
  createIntegration: {
    ...all,
    method: 'POST',
    summary: 'Add an integration',
    body: IntegrationInput,
    status: 201,
    reply: IntegrationWithSecret,
  },
  changeIntegration: {
    ...one,
    method: 'PUT',
    summary: 'Change an integration',
    body: IntegrationInput,
    reply: Integration,
  },
  switchIntegration: {
    ...one,
    method: 'PATCH',
    summary: 'Switch an integration on or off',
    body: z.object({ enabled: z.boolean() }),
    reply: Integration,
  },
  removeIntegration: { ...one, method: 'DELETE', summary: 'Remove an integration and its log', reply: Done },
  renewIntegrationSecret: {
    ...one,
    method: 'POST',
    path: '/api/v1/integrations/{id}/secret',
    summary: 'Replace the signing secret of a forge or a webhook',
    reply: IntegrationWithSecret,
  },
  testIntegration: {
    ...one,
    method: 'POST',
    path: '/api/v1/integrations/{id}/test',
    summary: 'Test an integration now',
    reply: Delivery,
  },
  listDeliveries: {
    ...one,
    method: 'GET',
    path: '/api/v1/integrations/{id}/deliveries',
    summary: 'What came in and went out, newest first',
    query: PageQuery,
    reply: page(Delivery),
  },
  retryDelivery: {
    ...one,
    method: 'POST',
    path: '/api/v1/integrations/{id}/deliveries/{deliveryId}/retry',
    summary: 'Try a delivery again now',
    params: ById.extend({ deliveryId: Id }),
    reply: Delivery,
  },
  receiveHook: {
    method: 'POST',
    path: '/api/v1/hooks/integrations/{id}',
    summary: 'Where a forge or Sentry sends its signed webhooks',
    permission: 'public',
    params: ById,
    upload: { limit: HOOK_BODY_LIMIT },
    reply: Done,
  },
  fileFromUrl: {
    method: 'POST',
    path: '/api/v1/issues-from-url',
    summary: 'File a forge’s issue with its comments. One that the project has already is given as it is',
    permission: 'report',
    body: IssueFromUrl,
    status: 201,
    reply: Issue,
  },
  openPullRequests: {
    method: 'POST',
    path: '/api/v1/issues/{id}/pull-requests',
    summary: 'Open the pull request of each pushed branch that has none',
    permission: 'approve',
    params: ById,
    reply: Issue,
  },
  getPatch: {
    method: 'GET',
    path: '/api/v1/issues/{id}/patch',
    summary: 'Download the approved patch, or else the recommended one',
    permission: 'read',
    params: ById,
    reply: 'text/x-diff',
  },
  setRepositoryAccess: {
    method: 'PUT',
    path: '/api/v1/projects/{id}/access',
    summary: 'Give runners a token or a new deploy key for a private repository, or take it away',
    permission: 'configure',
    params: ById,
    body: AccessInput,
    reply: Project,
  },
} as const satisfies Record<string, Endpoint>;
