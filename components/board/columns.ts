import type { Status } from '@/lib/domain/vocabulary';

export interface ColumnPlan {
  title: string;
  /** The first one gives the column its icon. */
  statuses: readonly [Status, ...Status[]];
  empty: string;
}

export const VIEWS = {
  active: [
    { title: 'Triage', statuses: ['triage', 'needs_info'], empty: 'No report is waiting' },
    { title: 'In progress', statuses: ['investigating', 'fixing'], empty: 'No runner is at work' },
    { title: 'Needs a person', statuses: ['needs_human'], empty: 'Nothing is stuck' },
    { title: 'Awaiting approval', statuses: ['awaiting_approval'], empty: 'No fix to review' },
    { title: 'Fixed', statuses: ['fixed', 'resolved'], empty: 'No fix pushed yet' },
  ],
  aside: [
    { title: 'Deferred', statuses: ['deferred'], empty: 'Nothing is deferred' },
    { title: 'Closed', statuses: ['closed'], empty: 'Nothing is closed' },
  ],
} as const satisfies Record<string, readonly ColumnPlan[]>;
