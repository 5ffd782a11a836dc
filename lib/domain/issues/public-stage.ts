import type { Status } from '../vocabulary';

/** What an outside reporter is told. */
export const PUBLIC_STAGES = [
  'received',
  'investigating',
  'fix_ready',
  'resolved',
  'postponed',
  'duplicate',
  'closed',
] as const;
export type PublicStage = (typeof PUBLIC_STAGES)[number];

const STAGES: Record<Status, PublicStage> = {
  triage: 'received',
  needs_info: 'investigating',
  investigating: 'investigating',
  needs_human: 'investigating',
  awaiting_approval: 'investigating',
  fixing: 'investigating',
  fixed: 'fix_ready',
  resolved: 'resolved',
  deferred: 'postponed',
  closed: 'closed',
};

export function publicStage(
  status: Status,
  { accepted, duplicate }: { accepted: boolean; duplicate: boolean },
): PublicStage {
  if (status === 'closed' && duplicate) return 'duplicate';
  return status === 'needs_info' && !accepted ? 'received' : STAGES[status];
}
