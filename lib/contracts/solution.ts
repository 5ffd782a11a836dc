import { z } from 'zod';
import { HYPOTHESIS_CATEGORIES } from '@/lib/domain/vocabulary';
import { Id, Timestamp } from './primitives';

export const SolutionSummary = z.object({
  id: Id,
  issueId: Id,
  issueKey: z.string(),
  issueTitle: z.string(),
  projectName: z.string(),
  title: z.string().describe('That of the fix.'),
  cause: z.string().describe('Empty if none was diagnosed.'),
  category: z.enum(HYPOTHESIS_CATEGORIES).nullable(),
  files: z.array(z.string()),
  holds: z.boolean().describe('False once the bug has come back or the issue was reset, until it is fixed anew.'),
  savedAt: Timestamp,
});
export type SolutionSummary = z.infer<typeof SolutionSummary>;

export const Solution = SolutionSummary.extend({ approach: z.string(), patch: z.string() }).meta({ id: 'Solution' });
export type Solution = z.infer<typeof Solution>;
