/** A hypothesis as an agent states it, and what the runner makes of it. */
import { z } from 'zod';
import { Location } from '@/lib/contracts/evidence';
import { line } from '@/lib/contracts/primitives';
import { BUG_CATEGORIES, CAUSE_LEVELS, HYPOTHESIS_CATEGORIES, type HypothesisVerdict } from '@/lib/domain/vocabulary';
import type { JobContext } from '@/runner/workspace/job-context';
import type { KnownBug } from '@/runner/engine/bisect/prober';
import { recordTrail } from '@/runner/job/recorder';
import { checkCitations } from '../citations';
import { TextEdit } from '../edits';
import { applyEdits, setVariable } from '../intervention';
import { testIntervention, weightOf } from '../run-intervention';

/** An experiment that changes more than this shows that the cause is in there, but not which part it is. */
const PRECISE_LINES = 10;

export const AgentHypothesis = z.object({
  claim: line(1000).describe('The root cause, in one falsifiable sentence.'),
  category: z.enum(HYPOTHESIS_CATEGORIES),
  bugCategory: z.enum(BUG_CATEGORIES).nullable().default(null),
  level: z.enum(CAUSE_LEVELS).default('code'),
  likelihood: z.number().min(1).max(100).describe('In percent.'),
  evidence: z.array(z.object({ text: line(1000), at: Location.nullable().default(null) })).max(10),
  experiment: z
    .object({
      condition: line(200).describe('What is changed, as in "With the loop starting at 0".'),
      edits: z.array(TextEdit).max(10).default([]).describe('The first is at the cause.'),
      variable: z
        .object({ name: z.string().regex(/^[A-Za-z_]\w*$/), value: z.string().max(1000) })
        .nullable()
        .default(null),
      prediction: line(1000),
    })
    .refine(({ edits, variable }) => edits.length > 0 !== (variable !== null), 'needs either edits or a variable'),
  believed: z.enum(['confirmed', 'refuted', 'untested']).default('untested').describe('What you saw, if you tried it.'),
});
export type AgentHypothesis = z.infer<typeof AgentHypothesis>;

export interface TestedHypothesis {
  hypothesis: AgentHypothesis;
  verdict: HypothesisVerdict;
  /** Where the experiment intervened, which is what was shown, wherever the agent says that the cause is. */
  at: Location | null;
  precise: boolean;
  held: string;
}

export async function testHypothesis(
  context: JobContext,
  bug: KnownBug,
  author: string,
  hypothesis: AgentHypothesis,
): Promise<TestedHypothesis> {
  const { recorder, workspace } = context;
  const { claim, category, experiment, believed } = hypothesis;
  const { condition, prediction, variable } = experiment;
  const evidence = await checkCitations(context, workspace.base, author, hypothesis.evidence);
  const stated = { claim, category, evidence, prediction, author, weight: weightOf(hypothesis.likelihood) };
  const applied = variable ? setVariable(variable) : await applyEdits(workspace, experiment.edits, bug);
  const { verdict, at, held } = await testIntervention(context, bug, { stated, condition, applied });
  if ('problem' in applied) return { hypothesis, verdict, at, precise: false, held };

  const { places, changedLines } = applied;
  if (believed !== 'untested' && believed !== verdict) {
    const finding = `${author} called it ${believed}, but by the runner’s experiment it is ${verdict}: ${claim}`;
    recordTrail(recorder, 'Overruled the agent', finding);
  }
  const precise = new Set(places.map(({ file }) => file)).size === 1 && changedLines <= PRECISE_LINES;
  return { hypothesis, verdict, at, precise, held };
}
