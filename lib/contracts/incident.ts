import { z } from 'zod';
import { LIMITS } from '@/lib/domain/defaults';
import { HYPOTHESIS_CATEGORIES, INCIDENT_STATUSES, SEVERITIES } from '@/lib/domain/vocabulary';
import { POSTMORTEM_STATUSES } from './postmortem';
import { component, Id, line, Search, Timestamp } from './primitives';

/** A time, or a day in UTC that stands for the given time of it. */
const moment = (time: string) =>
  z
    .union([z.iso.date(), z.iso.datetime({ offset: true })], 'must be a date such as 2030-01-31, or a time in ISO 8601')
    .refine((value) => !/^[01]/.test(value) || value >= '1970', 'must not be before 1970')
    .transform((value) => new Date(value.includes('T') ? value : `${value}T${time}Z`).toISOString());

const DayStart = moment('00:00:00');
const DayEnd = moment('23:59:59.999');

export const Incident = component('Incident', {
  id: Id,
  issueId: Id,
  issueKey: z.string(),
  projectId: Id,
  projectName: z.string(),
  title: z.string(),
  status: z.enum(INCIDENT_STATUSES),
  severity: z.enum(SEVERITIES),
  category: z.enum(HYPOTHESIS_CATEGORIES).nullable(),
  rootCause: z.string(),
  fixBranch: z.string().nullable(),
  regressions: z.number().int().describe('How often the bug came back after it was resolved.'),
  postmortem: z.enum(POSTMORTEM_STATUSES).nullable(),
  openActionItems: z.number().int(),
  openedAt: Timestamp,
  resolvedAt: Timestamp.nullable(),
});
export type Incident = z.infer<typeof Incident>;

export const IncidentFilter = Search.extend({
  projectId: z.string().optional(),
  severity: z.enum(SEVERITIES).optional(),
  category: z.enum(HYPOTHESIS_CATEGORIES).optional(),
  status: z.enum(INCIDENT_STATUSES).optional(),
  from: DayStart.optional().describe('Opened on or after this day (UTC) or time.'),
  to: DayEnd.optional().describe('Opened on or before it.'),
});
export type IncidentFilter = z.infer<typeof IncidentFilter>;

export const Member = z.object({ id: Id, name: z.string() });

export const ActionItem = component('ActionItem', {
  id: Id,
  issueId: Id,
  issueKey: z.string(),
  issueTitle: z.string(),
  incidentId: Id.nullable(),
  projectName: z.string(),
  title: z.string(),
  owner: Member.nullable(),
  dueAt: Timestamp,
  doneAt: Timestamp.nullable(),
  overdue: z.boolean(),
});
export type ActionItem = z.infer<typeof ActionItem>;

export const NewActionItem = z.object({
  title: line(LIMITS.title),
  dueAt: DayEnd.describe('A time, or a day (UTC) by whose end it is due.'),
  ownerId: Id.nullable().optional(),
});
export type NewActionItem = z.infer<typeof NewActionItem>;

export const ActionItemChange = NewActionItem.extend({ done: z.boolean() }).partial();
export type ActionItemChange = z.infer<typeof ActionItemChange>;

export const ACTION_ITEM_STATES = ['open', 'overdue', 'done', 'all'] as const;

export const ActionItemFilter = Search.extend({
  state: z.enum(ACTION_ITEM_STATES).default('open'),
  ownerId: z.string().optional().describe('A member’s id, or `none`.'),
  projectId: z.string().optional(),
  issueId: z.string().optional(),
});
export type ActionItemFilter = z.infer<typeof ActionItemFilter>;
