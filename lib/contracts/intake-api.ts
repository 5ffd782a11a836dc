/** The routes that advise on a report. None of them changes or holds up anything. */
import { z } from 'zod';
import { LIMITS } from '@/lib/domain/defaults';
import { GATE_TESTS } from '@/lib/domain/issues/intake-gate';
import { OTHER_ROUTES } from '@/lib/domain/issues/intake-other-routes';
import { FACTS } from '@/lib/domain/issues/intake-questions';
import { get, post } from './endpoint';
import { component, Prose, text } from './primitives';
import { Intake } from './report';
import { SolutionSummary } from './solution';
import { IssueLink } from './standing';

export const DraftReport = Intake.extend({
  projectId: z.string(),
  title: text(LIMITS.title).default(''),
  description: Prose.default(''),
  hasReproducer: z.boolean().default(false),
});
export type DraftReport = z.infer<typeof DraftReport>;

const alike = { likeness: z.number().describe('From 0 to 1, by the words that the two reports share.') };

export const Suggestions = component('Suggestions', {
  gate: z
    .object({ test: z.enum(GATE_TESTS), problem: z.string(), question: z.string(), example: z.string() })
    .nullable()
    .describe('Null if the report passes.'),
  missing: z
    .object({ field: z.enum(FACTS), question: z.string(), why: z.string() })
    .nullable()
    .describe('The most useful fact that a passing report lacks.'),
  otherRoute: z
    .object({ kind: z.enum(OTHER_ROUTES), title: z.string(), advice: z.string() })
    .nullable()
    .describe('Set if it reads like something other than a bug.'),
  duplicates: z.array(IssueLink.extend(alike)).describe('Of the same project, likeliest first.'),
  solutions: z.array(SolutionSummary.extend(alike)),
});
export type Suggestions = z.infer<typeof Suggestions>;

export const intakeApi = {
  checkDraft: post('read', '/api/v1/intake', 'Advice on a report before it is filed; nothing is stored', {
    body: DraftReport,
    reply: Suggestions,
  }),
  getSuggestions: get('read', '/api/v1/issues/{id}/suggestions', 'The same advice on a filed report', {
    reply: Suggestions,
  }),
};
