import { COLUMN_OF, type Column } from '@/lib/domain/triage/board';
import { STATUSES, type Status } from '@/lib/domain/vocabulary';

export const statusesOf = (columns: readonly Column[]) =>
  STATUSES.filter((status) => columns.includes(COLUMN_OF[status]));

/** `sign` is the status that gives a column its icon. */
export const COLUMN_LOOKS: Record<Column, { sign: Status; empty: string }> = {
  triage: { sign: 'triage', empty: 'No report is waiting' },
  progress: { sign: 'investigating', empty: 'No runner is at work' },
  person: { sign: 'needs_human', empty: 'No issue needs a decision' },
  approval: { sign: 'awaiting_approval', empty: 'No fix to review' },
  fixed: { sign: 'fixed', empty: 'No fix pushed yet' },
  deferred: { sign: 'deferred', empty: 'Nothing is deferred' },
  closed: { sign: 'closed', empty: 'Nothing is closed' },
};

const ACTIVE: Column[] = ['triage', 'progress', 'person', 'approval', 'fixed'];
const ASIDE: Column[] = ['deferred', 'closed'];

export const SCOPES = {
  active: { label: 'Active', columns: ACTIVE },
  aside: { label: 'Set aside', columns: ASIDE },
  all: { label: 'All', columns: [...ACTIVE, ...ASIDE] },
};
export type Scope = keyof typeof SCOPES;
