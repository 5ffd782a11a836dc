import { firstPassing } from '../undo/minimize';
import type { Experiment, Explanation } from './experiment';
import { runArm } from './run-experiment';
import { budgetOf, type ExperimentContext } from './experiment-context';

/** What one explanation may try, likeliest variants first: its share of the work that is left, settings, and passes that are looked at closely. */
const BUDGET = { share: 3 / 4, settings: 16, passes: 4 };

export interface Screened extends Explanation {
  /** Whether a variant turned the reproducer green in a quiet run. */
  green: boolean;
  /** Whether every variant was tried. */
  complete: boolean;
  /** That variant, or else the likeliest. */
  best: Experiment | null;
  /** The variants about other pieces of code that did not pass, likeliest first. */
  runnersUp: Experiment[];
}

/** Picks the variant of an explanation that is worth stating. Its runs are quiet and back no verdict. */
export async function screen(context: ExperimentContext, explanation: Explanation): Promise<Screened> {
  const { variants, suggested } = explanation;
  const likeliest = variants[0] ?? null;
  if (!likeliest || (suggested && variants.length === 1))
    return { ...explanation, green: false, complete: true, best: likeliest, runnersUp: [] };
  const tryAll = likeliest.intervention.edits ? passingEdits : passingSettings;
  const { passing, complete } = await tryAll(context, variants);
  const [best] = passing;
  const elsewhere = ({ at }: Experiment) => at !== (best ?? likeliest).at;
  const runnersUp = variants.filter((variant) => elsewhere(variant) && !passing.includes(variant));
  if (!best) return { ...explanation, green: false, complete, best: likeliest, runnersUp };

  const share = passing.length === 1 ? 'this one' : `this and ${passing.length - 1} more`;
  const text = `Of ${variants.length} changes of this kind that were tried first, ${share} made the reproducer pass.`;
  // When several branches each end the failure, none of them is singled out as the faulty one.
  const ambiguous = best.kind === 'condition' && (passing.length > 1 || !complete);
  const strengthened: Experiment = {
    ...best,
    weight: 1.5 * best.weight,
    evidence: variants.length > 1 ? [...best.evidence, { text, at: null }] : best.evidence,
    confidence: ambiguous ? 'low' : best.confidence,
  };
  return { ...explanation, green: true, complete, best: strengthened, runnersUp };
}

interface Tried {
  passing: Experiment[];
  complete: boolean;
}

/** Drops the likeliest variants that pass only by keeping the reproducer from its check, until one passes in earnest. */
async function withoutSkippedChecks(context: ExperimentContext, passing: Experiment[]): Promise<Experiment[]> {
  if (!context.bug.identity?.checks.length || passing.length < 2) return passing;
  for (const [index, { intervention }] of passing.slice(0, BUDGET.passes).entries()) {
    const { reading } = await runArm(context, context.bug, intervention, {
      quiet: true,
      sure: true,
      fromSource: context.fromSource,
    });
    if (reading === 'absent') return passing.slice(index);
  }
  return passing;
}

async function passingEdits(context: ExperimentContext, variants: Experiment[]): Promise<Tried> {
  const candidates = variants.map(({ intervention }) => intervention.edits ?? []);
  const results = (await context.budget.spend(BUDGET.share, (trials) => trials.screen(candidates))) ?? [];
  const passing = variants.filter((_, index) => results[index]?.reading === 'absent');
  return {
    passing: await withoutSkippedChecks(context, passing),
    complete: variants.every((_, index) => results[index]),
  };
}

async function passingSettings(context: ExperimentContext, variants: Experiment[]): Promise<Tried> {
  const passes = async ({ intervention }: Experiment) =>
    (await runArm(context, context.bug, intervention, { quiet: true })).reading === 'absent';
  const budget = budgetOf(context, BUDGET.settings);
  const first = await firstPassing(variants, passes, budget);
  return { passing: first ? [first] : [], complete: variants.length <= budget.tries && Date.now() < budget.deadline };
}
