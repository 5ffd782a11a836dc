import { z } from 'zod';
import { LIMITS } from '@/lib/domain/defaults';
import { STACKS } from '@/lib/domain/projects/stacks';
import { BUG_CATEGORIES, PROBLEM_TYPES } from '@/lib/domain/vocabulary';
import { Id, line, requiredText } from './primitives';

const several = <Item extends z.ZodType>(item: Item) => z.array(item).max(50, 'has more than 50 entries').default([]);

export const Triggers = z
  .strictObject({
    keywords: several(line(200)).describe('Words or phrases of the report.'),
    paths: several(line(500)).describe('Folders or files in which a suspected line lies.'),
    projects: several(line(20)).describe('Project keys.'),
    stacks: several(z.enum(STACKS)),
    problemTypes: several(z.enum(PROBLEM_TYPES)),
    categories: several(z.enum(BUG_CATEGORIES)),
  })
  .describe('Every list that is not empty must match, by any one of its entries.');

export const PlaybookInput = z.object({
  title: line(100),
  body: requiredText(LIMITS.playbook).describe('Markdown.'),
  triggers: Triggers.prefault({}),
});
export type PlaybookInput = z.infer<typeof PlaybookInput>;

export const Playbook = PlaybookInput.extend({
  id: z.string(),
  shipped: z.boolean().describe('It comes with Inquest, and cannot be changed.'),
}).meta({ id: 'Playbook' });
export type Playbook = z.infer<typeof Playbook>;

export const PlaybookPreview = z.object({
  looked: z.number().int().describe('How many of the newest issues were looked at.'),
  matches: z.array(z.object({ id: Id, key: z.string(), title: z.string() })),
});
export type PlaybookPreview = z.infer<typeof PlaybookPreview>;
