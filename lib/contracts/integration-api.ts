import { z } from 'zod';
import { create, get, patch, post, put, remove } from './endpoint';
import { Delivery, Integration, IntegrationInput, IntegrationWithSecret } from './integration';
import { Issue } from './issue';
import { ById, Id, line, list, page, PageQuery } from './primitives';
import { AccessInput, Project } from './project';
import { NewIssue } from './steering';

/** GitHub's own cap, and the largest of any service. */
const HOOK_BODY_LIMIT = 25 * 2 ** 20;

export const IssueFromUrl = NewIssue.pick({ projectId: true, start: true, lane: true }).extend({
  url: line(2000).describe('Of an issue on GitHub, GitLab, Gitea or Forgejo.'),
});
export type IssueFromUrl = z.infer<typeof IssueFromUrl>;

export const integrationApi = {
  listIntegrations: get('configure', '/api/v1/integrations', 'List integrations', { reply: list(Integration) }),
  createIntegration: create('configure', '/api/v1/integrations', 'Add an integration', {
    body: IntegrationInput,
    reply: IntegrationWithSecret,
  }),
  changeIntegration: put('configure', '/api/v1/integrations/{id}', 'Change an integration', {
    body: IntegrationInput,
    reply: Integration,
  }),
  switchIntegration: patch('configure', '/api/v1/integrations/{id}', 'Switch an integration on or off', {
    body: z.object({ enabled: z.boolean() }),
    reply: Integration,
  }),
  removeIntegration: remove('configure', '/api/v1/integrations/{id}', 'Remove an integration and its log'),
  renewIntegrationSecret: post(
    'configure',
    '/api/v1/integrations/{id}/secret',
    'Replace the signing secret of a forge or a webhook',
    { reply: IntegrationWithSecret },
  ),
  testIntegration: post('configure', '/api/v1/integrations/{id}/test', 'Test an integration now', { reply: Delivery }),
  listDeliveries: get('configure', '/api/v1/integrations/{id}/deliveries', 'What came in and went out, newest first', {
    query: PageQuery,
    reply: page(Delivery),
  }),
  retryDelivery: post(
    'configure',
    '/api/v1/integrations/{id}/deliveries/{deliveryId}/retry',
    'Try a delivery again now',
    { params: ById.extend({ deliveryId: Id }), reply: Delivery },
  ),
  receiveHook: post('public', '/api/v1/hooks/integrations/{id}', 'Where a forge or Sentry sends its signed webhooks', {
    upload: { limit: HOOK_BODY_LIMIT },
  }),
  fileFromUrl: create(
    'report',
    '/api/v1/issues-from-url',
    'File a forge’s issue with its comments. One that the project has already is given as it is',
    { body: IssueFromUrl, reply: Issue },
  ),
  openPullRequests: post(
    'approve',
    '/api/v1/issues/{id}/pull-requests',
    'Open the pull request of each pushed branch that has none',
    { reply: Issue },
  ),
  getPatch: get('read', '/api/v1/issues/{id}/patch', 'Download the approved patch, or else the recommended one', {
    reply: 'text/x-diff',
  }),
  setRepositoryAccess: put(
    'configure',
    '/api/v1/projects/{id}/access',
    'Give runners a token or a new deploy key for a private repository, or take it away',
    { body: AccessInput, reply: Project },
  ),
};
