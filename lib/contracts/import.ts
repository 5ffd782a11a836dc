/** What comes with a file of CI results or a backlog, and what is said about it. */
import { z } from 'zod';
import { DATE_ORDERS, FIELDS, NO_COLUMN, type Field } from '@/lib/domain/integrations/backlog/columns';
import { BACKLOG_FORMATS } from '@/lib/domain/integrations/backlog/table';
import { LIMITS } from '@/lib/domain/defaults';
import { SEVERITIES } from '@/lib/domain/vocabulary';
import { Id, line, Prose, text, Timestamp } from './primitives';

const Count = z.number().int();
const ToProject = z.object({ project: line(100).describe('The project’s key or id.') });

export const CiQuery = ToProject.extend({
  commit: z
    .string()
    .trim()
    .toLowerCase()
    .regex(/^[\da-f]{7,64}$/, 'must be a commit’s id'),
  branch: line(255)
    .regex(/^[^\s\p{Cc}]+$/u, 'must be a branch’s name')
    .optional()
    .describe('What fails on another branch than the project’s waits in triage.'),
  url: z
    .url({ protocol: /^https?$/, error: 'must be an http or https address' })
    .max(2000)
    .optional()
    .describe('The page of the CI run.'),
  start: z.stringbool().default(true),
  limit: z.coerce.number().int().min(0).max(LIMITS.maxCiIssues).default(LIMITS.ciIssues).describe('Of new issues.'),
});
export type CiQuery = z.infer<typeof CiQuery>;

export const CiResult = z.object({
  format: z.enum(['junit', 'tap', 'log']),
  failures: Count,
  issues: z.array(
    z.object({
      id: Id,
      key: z.string(),
      title: z.string(),
      isNew: z.boolean(),
      count: Count.describe('Of its failures.'),
    }),
  ),
  leftOut: Count.describe('New failures past the limit. A later upload files them.'),
});
export type CiResult = z.infer<typeof CiResult>;

const Heading = z.string().max(200).optional().describe(`The heading of its column, or ${NO_COLUMN} for none.`);
const headings = Object.fromEntries(FIELDS.map((field) => [field, Heading])) as Record<Field, typeof Heading>;

export const BacklogQuery = ToProject.extend({
  ...headings,
  dates: z.enum(DATE_ORDERS).optional().describe('Whether 01/02/2024 has the day or the month first.'),
  closed: z.stringbool().default(false).describe('Also take the rows whose status says that they are done.'),
});
export type BacklogQuery = z.infer<typeof BacklogQuery>;

export const BacklogResult = z.object({
  new: Count,
  known: Count.describe('Rows that the project has an issue for already.'),
  closed: Count.describe('Rows left out because they are done.'),
  skipped: Count.describe('Rows left out for the reason in their note.'),
  vague: Count.describe('Those of the new that fail the intake gate, and so need information.'),
  notes: z.array(z.object({ row: Count, text: z.string() })).describe('The first of them, skipped rows first.'),
  moreNotes: Count,
});
export type BacklogResult = z.infer<typeof BacklogResult>;

export const BacklogPreview = BacklogResult.extend({
  format: z.enum(BACKLOG_FORMATS),
  headings: z.array(z.string()),
  mapping: z.partialRecord(z.enum(FIELDS), z.string()),
  asksDateOrder: z.boolean(),
  problem: z.string().nullable().describe('What must be chosen before it can be imported.'),
  sample: z.array(
    z.object({
      row: Count,
      id: z.string().nullable(),
      title: z.string(),
      description: z.string().describe('Its start.'),
      severity: z.enum(SEVERITIES).nullable(),
      labels: z.array(z.string()),
      createdAt: Timestamp.nullable(),
    }),
  ),
});
export type BacklogPreview = z.infer<typeof BacklogPreview>;

export const RpIssue = z.object({
  slug: line(255).describe('The name of its folder in `.rp/issues`.'),
  source: Prose.describe('What it was made from: a text, or an issue’s number or URL.'),
  title: line(LIMITS.title),
  description: Prose,
  reproducer: text(LIMITS.reproducer).optional(),
  start: z.boolean().default(true),
});
export type RpIssue = z.infer<typeof RpIssue>;
