/** Many an edit of a condition passes only because the example then misses the code that is at fault. */
import { languageOf } from '@/runner/ecosystems';
import type { Mutation } from '@/runner/ecosystems/kit/repair/mutate';
import { memoize } from '@/runner/job/memoize';
import type { TrialRunner } from '../trials/trial-runner';
import type { Edit } from '@/runner/syntax/edit';
import type { Sample } from '../variation/baseline';
import { isAlike, observe } from '../variation/observe';
import { keyOf } from './candidate';
import type { BranchEffect, Examined } from './examine';

/** A condition may begin this many lines above the part of it that is edited. */
const MAX_CONDITION = 4;

/** Gives a way to find what a candidate does to a branch. Its runs are shared by the edits of one condition. */
export function branchEffectFinder(trials: TrialRunner) {
  const forcedBy = memoize((forcing: Mutation, samples: Sample[]) => observe(trials, samples, forcing.edits), keyOf);
  return async ({ candidate: { origin, file, line, edits }, outcomes }: Examined): Promise<BranchEffect> => {
    const language = languageOf('repair', file);
    if (origin === 'undo' || outcomes.length < 2 || !language) return null;
    const lines = new Set(Array.from({ length: MAX_CONDITION + 1 }, (_, above) => line - above));
    const holdsEdit = (whole: Edit) => edits.some(({ start, end }) => start <= whole.end && whole.start <= end);
    const forcings = language
      .mutate({ file, source: await trials.sources(file), lines, basic: true })
      .filter((mutation) => mutation.family === 'probe' && mutation.edits.some(holdsEdit));
    const samples = outcomes.map(({ sample }) => sample);
    for (const forcing of forcings) {
      const forced = await forcedBy(forcing, samples);
      if (outcomes.every(({ after }, at) => forced[at] && isAlike(after, forced[at]))) return 'forces';
    }
    return forcings.length > 0 ? 'steers' : null;
  };
}
