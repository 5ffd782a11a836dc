import { z } from 'zod';
import { component, Id, text, Timestamp } from './primitives';

export const POSTMORTEM_STATUSES = ['draft', 'published'] as const;

export const SECTION_TITLES = {
  summary: 'Summary',
  impact: 'Impact',
  timeline: 'Timeline',
  rootCause: 'Root cause',
  resolution: 'Resolution',
  prevention: 'Prevention',
  lessons: 'Lessons',
} as const;
export type SectionName = keyof typeof SECTION_TITLES;
export const SECTION_NAMES = Object.keys(SECTION_TITLES) as [SectionName, ...SectionName[]];

/** In characters, for what one save brings. A merge may leave more, since it drops nothing. */
export const LONGEST_SECTION = 100_000;

export const Sections = z.record(z.enum(SECTION_NAMES), z.string()).describe('The Markdown of each section.');
export type Sections = z.infer<typeof Sections>;

const Version = z
  .number()
  .int()
  .min(1)
  .max(2 ** 31 - 1);

export const Postmortem = component('Postmortem', {
  incidentId: Id,
  issueId: Id,
  issueKey: z.string(),
  title: z.string(),
  status: z.enum(POSTMORTEM_STATUSES).describe('`published` while the newest version is the published one.'),
  version: Version,
  savedBy: z.string(),
  savedAt: Timestamp,
  sections: Sections,
  conflicts: z.array(z.enum(SECTION_NAMES)).describe('The sections that hold two versions of the same lines.'),
  newMilestones: z.array(z.string()).describe('Lines for the timeline, of what has happened since it was started.'),
  published: z.object({ version: Version, by: z.string(), at: Timestamp, sections: Sections }).nullable(),
});
export type Postmortem = z.infer<typeof Postmortem>;

export const PostmortemEdit = z.object({
  section: z.enum(SECTION_NAMES),
  baseVersion: Version.describe('The version whose text was edited. What others saved since is merged in.'),
  text: text(LONGEST_SECTION),
});
export type PostmortemEdit = z.infer<typeof PostmortemEdit>;

export const PostmortemSave = z.object({ edits: z.array(PostmortemEdit).max(SECTION_NAMES.length) });

export const Publication = z.object({ version: Version.describe('The one that was read, which must be the newest.') });
