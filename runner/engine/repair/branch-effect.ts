/** Many an edit of a condition passes only because the example then misses the code that is at fault. */
import type { Bench } from '../trials/bench';
import type { Edit } from '@/runner/syntax/edit';
import { isAlike, observe, type Behaviour } from '../variation/observe';
import { keyOf } from './candidate';
import type { BranchEffect, Examined } from './examine';
import type { RepairLanguage } from '@/runner/ecosystems/kit/repair/capability';

/** A condition may begin this many lines above the part of it that is edited. */
const LONGEST_CONDITION = 4;

/** Gives a way to find what a candidate does to a branch. Its runs are shared by the edits of one condition. */
export function branchEffectFinder(bench: Bench, languages: readonly RepairLanguage[]) {
  const behaviours = new Map<string, Promise<(Behaviour | null)[]>>();
  return async ({ candidate: { origin, file, line, edits }, outcomes }: Examined): Promise<BranchEffect> => {
    const language = languages.find((one) => one.handles(file));
    if (origin === 'undo' || outcomes.length < 2 || !language) return null;
    const lines = new Set(Array.from({ length: LONGEST_CONDITION + 1 }, (_, above) => line - above));
    const holdsEdit = (whole: Edit) => edits.some(({ start, end }) => start <= whole.end && whole.start <= end);
    const forcings = language
      .mutate({ file, source: await bench.sources(file), lines, basic: true })
      .filter((mutation) => mutation.family === 'probe' && mutation.edits.some(holdsEdit));
    const inputs = outcomes.map(({ sample }) => sample.input);
    for (const forcing of forcings) {
      const observed = behaviours.get(keyOf(forcing)) ?? observe(bench, inputs, forcing.edits);
      behaviours.set(keyOf(forcing), observed);
      const forced = await observed;
      if (outcomes.every(({ after }, at) => forced[at] && isAlike(after, forced[at]))) return 'forces';
    }
    return forcings.length > 0 ? 'steers' : null;
  };
}
