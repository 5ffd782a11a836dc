/** Testing a hypothesis that an agent or a person has stated. */
import type { Location } from '@/lib/contracts/evidence';
import type { HypothesisVerdict } from '@/lib/domain/vocabulary';
import type { JobContext } from '@/runner/workspace/job-context';
import type { KnownBug } from '@/runner/engine/bisect/prober';
import type { Stated } from '@/runner/engine/experiments/experiment';
import { recordUntested, runExperiment } from '@/runner/engine/experiments/run-experiment';
import type { Intervention } from './intervention';

/** The built-in investigator's weights lie between 5 and 30, and others' likelihoods stand beside them. */
const WEIGHT_OF_A_PERCENT = 0.6;

export const weightOf = (percent: number) => percent * WEIGHT_OF_A_PERCENT;

export const refuse = (context: JobContext, stated: Stated, condition: string, problem: string) =>
  recordUntested(context, stated, condition, `The experiment was not run. ${problem}`);

export const firstCited = ({ evidence }: Pick<Stated, 'evidence'>) => evidence.find(({ at }) => at)?.at ?? null;

/** Predicts that the reproducer passes with the intervention. One that was refused leaves the hypothesis inconclusive. */
export async function testIntervention(
  context: JobContext,
  bug: KnownBug,
  { stated, condition, applied }: { stated: Stated; condition: string; applied: Intervention },
): Promise<{ verdict: HypothesisVerdict; at: Location | null; held: string }> {
  const held = `${condition.replace(/[.,]$/, '')}, the reproducer passed.`;
  if ('problem' in applied) {
    refuse(context, stated, condition, applied.problem);
    return { verdict: 'inconclusive', at: null, held };
  }
  const { patch, env, places } = applied;
  const { verdict } = await runExperiment(context, bug, { ...stated, intervention: { condition, patch, env }, held });
  return { verdict, at: places[0] ?? firstCited(stated), held };
}
