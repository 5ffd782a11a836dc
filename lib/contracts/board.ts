import { z } from 'zod';
import { AWAITED, COLUMNS, SORTS, TRIAGE_LIMITS } from '@/lib/domain/triage/board';
import { LANES, PHASES, SEVERITIES, STATUSES } from '@/lib/domain/vocabulary';
import { DROP_ACTIONS } from '@/lib/domain/triage/board-drop';
import { ErrorBody } from './errors';
import { Issue, IssueCard } from './issue';
import { Id, line, PageQuery, requiredText, Search, text } from './primitives';

const commaList = <Item extends z.ZodType<string, string>>(item: Item) =>
  z
    .string()
    .transform((value) => value.split(','))
    .pipe(z.array(item).max(TRIAGE_LIMITS.selection));

const anyOf = <Item extends z.ZodType<string, string>>(item: Item, what = 'Any of these') =>
  commaList(item).optional().describe(`${what}, with commas between.`);

export const Label = line(TRIAGE_LIMITS.label).regex(/^[^,\p{Cc}]*$/u, 'must not hold a comma or a line break');

export const CardFilter = Search.extend({
  project: anyOf(z.string(), 'Ids of projects'),
  status: anyOf(z.enum(STATUSES)),
  severity: anyOf(z.enum(SEVERITIES)),
  lane: anyOf(z.enum(LANES)),
  assignee: anyOf(z.string(), 'Ids of members, `me` or `none`'),
  label: anyOf(z.string()),
  awaited: anyOf(z.enum(AWAITED)),
});
export type CardFilter = z.infer<typeof CardFilter>;

export const CardQuery = CardFilter.extend({ sort: z.enum(SORTS).default('newest'), ...PageQuery.shape });
export type CardQuery = z.infer<typeof CardQuery>;

export const CountQuery = CardFilter.extend({ ids: anyOf(Id, 'Issues whose cards to give too') });
export type CountQuery = z.infer<typeof CountQuery>;

const Drop = z.union([
  z.object({ action: z.enum(DROP_ACTIONS), status: z.enum(STATUSES) }),
  z.object({ refusal: z.string() }),
]);

export const Card = IssueCard.extend({
  ...Issue.pick({ projectId: true, assignee: true, labels: true }).shape,
  phase: z.enum(PHASES).nullable().describe('The one under way, else the last one.'),
  drops: z.record(z.enum(COLUMNS), Drop).describe('What moving it to each column does, or why the caller cannot.'),
}).meta({ id: 'Card' });
export type Card = z.infer<typeof Card>;

export const Counts = z.object({
  counts: z.record(z.enum(STATUSES), z.number().int()),
  cards: z.array(Card).describe('Those of `ids` that pass the filter.'),
});
export type Counts = z.infer<typeof Counts>;

const Labels = z.array(Label).max(TRIAGE_LIMITS.labels).default([]);

export const TriageChange = z.discriminatedUnion('action', [
  z.object({ action: z.enum(['start', 'retry', 'cancel', 'reopen']) }),
  z.object({ action: z.enum(['defer', 'close']), reason: requiredText(2000) }),
  z.object({ action: z.literal('duplicate'), of: line(100).describe('The id or key of the original.') }),
  z.object({ action: z.literal('assign'), assigneeId: Id.nullable() }),
  z.object({ action: z.literal('label'), add: Labels, remove: Labels }),
  z.object({
    action: z.literal('severity'),
    severity: z.enum(SEVERITIES).nullable().describe('Null goes back to the assessed one.'),
  }),
  z.object({ action: z.literal('batch'), name: line(100) }),
]);
export type TriageChange = z.infer<typeof TriageChange>;

export const Triage = z.object({
  issueIds: z
    .array(Id)
    .min(1, 'must not be empty')
    .max(TRIAGE_LIMITS.selection, `holds more than the limit of ${TRIAGE_LIMITS.selection} issues`),
  change: TriageChange,
});
export type Triage = z.infer<typeof Triage>;

export const TriageResult = z.object({
  results: z.array(z.object({ id: Id, key: z.string().nullable(), error: ErrorBody.shape.error.nullable() })),
  batchId: Id.nullable(),
});
export type TriageResult = z.infer<typeof TriageResult>;

export const NewView = z.object({
  name: line(60),
  query: text(4000).describe('The query string of the board’s address.'),
  shared: z.boolean().default(false),
});
export type NewView = z.infer<typeof NewView>;

export const SavedView = NewView.extend({ id: Id, editable: z.boolean() });
export type SavedView = z.infer<typeof SavedView>;
