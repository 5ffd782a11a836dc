import { withBench } from '../edits/bench';
import { firstPassing } from '../undo/minimize';
import type { Experiment, Lead } from './experiment';
import { runArm } from './run-experiment';
import type { Scene } from './scene';

/** One lead gets this long, or as long as this many runs take if that is more. Its likeliest variants come first. */
const BUDGET = { ms: 15_000, runs: 10 };

export interface Screened {
  lead: Lead;
  /** Whether a variant turned the reproducer green in a quiet run. */
  green: boolean;
  /** Whether every variant was tried. */
  complete: boolean;
  /** That variant, or else the likeliest. */
  best: Experiment | null;
  /** The variants about other pieces of code that did not pass, likeliest first. */
  runnersUp: Experiment[];
}

/** Picks the variant of a lead that is worth stating. Its runs are quiet and back no verdict. */
export async function screen(scene: Scene, lead: Lead): Promise<Screened> {
  const { variants, suggested } = lead;
  const likeliest = variants[0] ?? null;
  if (!likeliest || (suggested && variants.length === 1))
    return { lead, green: false, complete: true, best: likeliest, runnersUp: [] };
  const deadline = Date.now() + Math.max(BUDGET.ms, BUDGET.runs * scene.runMs);
  const passing = await (likeliest.arms[0].edits ? passingEdits : passingSettings)(scene, variants, deadline);
  const [best] = passing;
  const complete = Date.now() < deadline;
  const elsewhere = ({ cause }: Experiment) => cause.at !== (best ?? likeliest).cause.at;
  const runnersUp = variants.filter((variant) => elsewhere(variant) && !passing.includes(variant));
  if (!best) return { lead, green: false, complete, best: likeliest, runnersUp };

  const share = passing.length === 1 ? 'this one' : `this and ${passing.length - 1} more`;
  const evidence = {
    text: `Of ${variants.length} changes of this kind that were tried first, ${share} made the reproducer pass.`,
    at: null,
  };
  // When several branches each end the failure, none of them is singled out as the faulty one.
  const ambiguous = best.kind === 'condition' && (passing.length > 1 || !complete);
  return {
    lead,
    green: true,
    complete,
    runnersUp,
    best: {
      ...best,
      weight: 1.5 * best.weight,
      evidence: variants.length > 1 ? [...best.evidence, evidence] : best.evidence,
      cause: ambiguous ? { ...best.cause, confidence: 'low' } : best.cause,
    },
  };
}

async function passingEdits(
  { context, bug, languages }: Scene,
  variants: Experiment[],
  deadline: number,
): Promise<Experiment[]> {
  const request = { commit: context.workspace.base, reproducer: bug, languages, deadline };
  const attempt = await withBench(context, request, (bench) =>
    bench.screen(variants.map(({ arms }) => arms[0].edits ?? [])),
  );
  return attempt.ok ? variants.filter((_, index) => attempt.value[index]?.reading === 'absent') : [];
}

async function passingSettings(
  { context, bug }: Scene,
  variants: Experiment[],
  deadline: number,
): Promise<Experiment[]> {
  const passes = async ({ arms }: Experiment) =>
    (await runArm(context, bug, arms[0], { quiet: true })).reading === 'absent';
  const first = await firstPassing(variants, passes, { parallelism: context.workspace.parallelism, deadline });
  return first ? [first] : [];
}
