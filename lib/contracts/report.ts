import { z } from 'zod';
import { REACHES } from '@/lib/domain/vocabulary';
import { Prose } from './primitives';

/** The intake fields beside the description. A missing field was not asked; "unknown" is an answer. */
export const Intake = z
  .object({
    expected: Prose,
    actual: Prose,
    error: Prose.describe('The error message or stack trace.'),
    steps: Prose,
    consistency: z.enum(['always', 'sometimes', 'once', 'unknown']),
    environment: Prose,
    began: Prose.describe('When it began, and what changed then.'),
    reach: z.enum(REACHES).describe('Which users are affected.'),
  })
  .partial();
export type Intake = z.infer<typeof Intake>;

/** All that the reporter has said. */
export const Report = Intake.extend({
  title: z.string(),
  description: z.string(),
  answers: z.array(z.object({ question: z.string(), answer: z.string() })),
});
export type Report = z.infer<typeof Report>;
