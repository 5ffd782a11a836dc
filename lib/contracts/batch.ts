import { z } from 'zod';
import { LIMITS } from '@/lib/domain/defaults';
import { IssueCard } from './issue';
import { Id, line, Timestamp } from './primitives';

export const NewBatch = z.object({
  name: line(100),
  issueIds: z
    .array(Id)
    .min(2, 'needs at least two issues')
    .max(LIMITS.batch, `holds more than the limit of ${LIMITS.batch} issues`),
});
export type NewBatch = z.infer<typeof NewBatch>;

export const BatchSummary = z.object({
  id: Id,
  name: z.string(),
  createdBy: z.string(),
  createdAt: Timestamp,
  total: z.number().int(),
  done: z.number().int().describe('Fixed, resolved or closed.'),
});

export const Batch = BatchSummary.extend({
  groups: z.array(
    z.object({
      file: z.string().nullable().describe('Null for the issues whose cause has no place yet.'),
      issues: z.array(
        IssueCard.extend({
          fixedBy: z.string().nullable().describe('The key of the issue whose fix turns this one’s reproducer green.'),
        }),
      ),
    }),
  ),
}).meta({ id: 'Batch' });
export type Batch = z.infer<typeof Batch>;
