/** The kinds and states of integrations. */

export const FORGE_KINDS = ['github', 'gitlab', 'gitea'] as const;
export type ForgeKind = (typeof FORGE_KINDS)[number];

/** The integrations that receive events. */
export const LISTENER_KINDS = ['slack', 'webhook'] as const;

export const INTEGRATION_KINDS = [...FORGE_KINDS, 'sentry', ...LISTENER_KINDS] as const;
export type IntegrationKind = (typeof INTEGRATION_KINDS)[number];

export const SOURCE_KINDS = [...FORGE_KINDS, 'sentry', 'ci', 'backlog', 'rp'] as const;
export type SourceKind = (typeof SOURCE_KINDS)[number];

export const ANNOUNCEMENT_TOPICS = ['approvals', 'stops', 'incidents'] as const;
export type AnnouncementTopic = (typeof ANNOUNCEMENT_TOPICS)[number];

/** `refused` is a request with a wrong signature; `ignored`, one that was read and asks for nothing. */
export const DELIVERY_STATES = ['pending', 'done', 'ignored', 'failed', 'refused'] as const;
export type DeliveryState = (typeof DELIVERY_STATES)[number];

export const PULL_STATES = ['open', 'merged', 'closed'] as const;
export type PullState = (typeof PULL_STATES)[number];

export const isForge = (kind: string): kind is ForgeKind => FORGE_KINDS.some((forge) => forge === kind);

export const SERVICE_NAMES: Record<IntegrationKind, string> = {
  github: 'GitHub',
  gitlab: 'GitLab',
  gitea: 'Gitea or Forgejo',
  sentry: 'Sentry',
  slack: 'Slack',
  webhook: 'Webhook',
};

export const pullRequestNoun = (kind: ForgeKind | null) => (kind === 'gitlab' ? 'merge request' : 'pull request');

export const DEFAULT_LABEL = 'inquest';
export const COMMAND = '/inquest';

/** Whether a comment has the command at the start of a line of its own words, not of a quotation or of code. */
export function hasCommand(comment: string): boolean {
  let fence: string | null = null;
  for (const line of comment.split(/\r\n?|\n/)) {
    const mark = /^ {0,3}(`{3,}|~{3,})/.exec(line)?.[1];
    if (fence) fence = mark?.startsWith(fence) ? null : fence;
    else if (mark) fence = mark;
    else if (/^ {0,3}(\S+)/.exec(line)?.[1]?.toLowerCase() === COMMAND) return true;
  }
  return false;
}
