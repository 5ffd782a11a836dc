/** The board's columns and orders, which the server and the browser must agree on. */
import { SEVERITIES, type Severity, type Status } from '../vocabulary';

export const COLUMNS = ['triage', 'progress', 'person', 'approval', 'fixed', 'deferred', 'closed'] as const;
export type Column = (typeof COLUMNS)[number];

export const COLUMN_OF: Record<Status, Column> = {
  triage: 'triage',
  needs_info: 'triage',
  investigating: 'progress',
  fixing: 'progress',
  needs_human: 'person',
  awaiting_approval: 'approval',
  fixed: 'fixed',
  resolved: 'fixed',
  deferred: 'deferred',
  closed: 'closed',
};

export const COLUMN_TITLES: Record<Column, string> = {
  triage: 'Triage',
  progress: 'In progress',
  person: 'Needs a person',
  approval: 'Awaiting approval',
  fixed: 'Fixed',
  deferred: 'Deferred',
  closed: 'Closed',
};

export const AWAITED = ['runner', 'reporter', 'team', 'maintainer', 'nobody'] as const;
export type AwaitedParty = (typeof AWAITED)[number];

export const SORTS = ['newest', 'oldest', 'updated', 'severity'] as const;
export type Sort = (typeof SORTS)[number];

/** Ids are UUIDv7, which sort by time. */
export interface SortKeys {
  id: string;
  severity: Severity;
  updatedAt: string;
}

const ascending = (a: string, b: string) => (a < b ? -1 : a > b ? 1 : 0);

export const ORDERS: Record<Sort, (a: SortKeys, b: SortKeys) => number> = {
  newest: (a, b) => ascending(b.id, a.id),
  oldest: (a, b) => ascending(a.id, b.id),
  updated: (a, b) => ascending(b.updatedAt, a.updatedAt) || ascending(b.id, a.id),
  severity: (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || ascending(b.id, a.id),
};

export const TRIAGE_LIMITS = { selection: 200, labels: 20, label: 40, views: 100 };

export const withLabels = (labels: string[], { add = [], remove = [] }: { add?: string[]; remove?: string[] }) =>
  [...new Set([...labels, ...add])].filter((label) => !remove.includes(label));
