import { z } from 'zod';
import { isRepositoryPath, webUrl } from '@/lib/domain/integrations/forge-address';
import {
  DEFAULT_LABEL,
  DELIVERY_STATES,
  FORGE_KINDS,
  INTEGRATION_KINDS,
  LISTENER_KINDS,
  ANNOUNCEMENT_TOPICS,
  PULL_STATES,
  SOURCE_KINDS,
} from '@/lib/domain/integrations/kinds';
import { checked, component, Id, line, Timestamp } from './primitives';

function addressProblem(text: string): string | null {
  const url = webUrl(text);
  if (!url) return 'must be an http or https address';
  return url.username || url.password ? 'must not hold a user name or password' : null;
}

const Address = checked(line(2000), addressProblem);

export const Credential = line(2000).regex(/^[!-~]*$/, 'must have no spaces, and only plain ASCII characters');

const KEPT = 'Left out of a change, it stays as it is.';

export const ForgeInput = z.object({
  kind: z.enum(FORGE_KINDS),
  projectId: z.string(),
  baseUrl: Address.optional().describe('Of a self-hosted forge, as a browser opens it.'),
  repository: checked(line(500), (path) => (isRepositoryPath(path) ? null : 'must be a path such as acme/shop')),
  label: line(100).default(DEFAULT_LABEL).describe('The label that files an issue.'),
  token: Credential.optional().describe(KEPT),
});

export const SentryInput = z.object({
  kind: z.literal('sentry'),
  projectId: z.string(),
  secret: Credential.optional().describe(`The client secret of the integration in Sentry. ${KEPT}`),
});

export const ListenerInput = z.object({
  kind: z.enum(LISTENER_KINDS),
  name: line(100),
  projectId: z.string().nullable().default(null).describe('Null for every project.'),
  url: Address.optional().describe(KEPT),
  topics: z
    .array(z.enum(ANNOUNCEMENT_TOPICS))
    .min(1, 'must name at least one')
    .default([...ANNOUNCEMENT_TOPICS]),
});

export const IntegrationInput = z.discriminatedUnion('kind', [ForgeInput, SentryInput, ListenerInput]);
export type IntegrationInput = z.infer<typeof IntegrationInput>;

export const Delivery = component('Delivery', {
  id: Id,
  direction: z.enum(['in', 'out']),
  subject: z.string(),
  state: z.enum(DELIVERY_STATES),
  detail: z.string().nullable().describe('What came of it, or of its last attempt.'),
  attempts: z.number().int(),
  nextAttemptAt: Timestamp.nullable(),
  retryable: z.boolean(),
  issue: z.object({ id: Id, key: z.string() }).nullable(),
  at: Timestamp,
});
export type Delivery = z.infer<typeof Delivery>;

export const Integration = component('Integration', {
  id: Id,
  kind: z.enum(INTEGRATION_KINDS),
  name: z.string(),
  project: z.object({ id: Id, name: z.string() }).nullable(),
  baseUrl: z.string().nullable().describe('A forge’s address, or the origin to which messages go.'),
  repository: z.string().nullable(),
  label: z.string().nullable(),
  topics: z.array(z.enum(ANNOUNCEMENT_TOPICS)),
  hookUrl: z.string().nullable().describe('Where the service sends its webhooks.'),
  hasSecret: z.boolean(),
  enabled: z.boolean(),
  problem: z.string().nullable().describe('Why Inquest switched it off.'),
  lastDelivery: Delivery.nullable(),
});
export type Integration = z.infer<typeof Integration>;

export const IntegrationWithSecret = Integration.extend({
  secret: z.string().nullable().describe('What requests are signed with, if Inquest made it. It is shown only here.'),
});
export type IntegrationWithSecret = z.infer<typeof IntegrationWithSecret>;

export const Source = z.object({
  kind: z.enum(SOURCE_KINDS),
  label: z.string(),
  url: z.string().nullable(),
  commit: z.string().nullable(),
  count: z.number().int().describe('How often the source has shown it.'),
  lastSeenAt: Timestamp,
});
export type Source = z.infer<typeof Source>;

export const PullRequest = z.object({
  branch: z.string(),
  state: z.enum(['opening', 'failed', ...PULL_STATES]),
  label: z.string().nullable(),
  url: z.string().nullable(),
  problem: z.string().nullable().describe('Why it is not open yet.'),
});
export type PullRequest = z.infer<typeof PullRequest>;
