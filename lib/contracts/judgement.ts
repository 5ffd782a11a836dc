/** What takes judgement and cannot be executed. It is always shown with its author. */
import { z } from 'zod';
import {
  BUG_CATEGORIES,
  COMPLEXITIES,
  PROBLEM_TYPES,
  REACHES,
  REVIEW_ASPECTS,
  REVIEW_VERDICTS,
} from '@/lib/domain/vocabulary';
import { Location } from './evidence';
import { line } from './primitives';

const Score = z.number().int().min(0).max(10);
const Sentence = line(2000);

export const Assessment = z.object({
  summary: Sentence.describe('The bug and whom it hurts, in a sentence or two.'),
  problemType: z.enum(PROBLEM_TYPES),
  category: z.enum(BUG_CATEGORIES).nullable().describe('The likeliest kind of cause, or null if none fits.'),
  reach: z.enum(REACHES).describe('Which users are affected.'),
  complexity: z.enum(COMPLEXITIES),
  userImpact: Score,
  systemRisk: Score,
  businessImpact: Score,
});
export type Assessment = z.infer<typeof Assessment>;

export const ReviewFinding = z.object({
  aspect: z.enum(REVIEW_ASPECTS),
  serious: z.boolean(),
  text: Sentence,
  at: Location.nullable().describe('In the patched code.'),
});
export type ReviewFinding = z.infer<typeof ReviewFinding>;

export const Review = z.object({
  verdict: z.enum(REVIEW_VERDICTS),
  summary: Sentence,
  findings: z.array(ReviewFinding).max(20),
});
export type Review = z.infer<typeof Review>;

export const PREVENTION_KINDS = ['test', 'guard', 'type', 'lint', 'alert', 'convention'] as const;

export const WriteUp = z.object({
  whys: z
    .array(z.object({ why: Sentence, because: Sentence }))
    .max(7)
    .describe('From the symptom to the cause. Each asks why the answer before it was so.'),
  prevention: z.array(z.object({ kind: z.enum(PREVENTION_KINDS), text: Sentence })).max(6),
  lessons: z.array(Sentence).max(6),
});
export type WriteUp = z.infer<typeof WriteUp>;
