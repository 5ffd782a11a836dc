import type { TrialRunner } from '../trials/trial-runner';
import type { Sample } from '../variation/baseline';
import { compare, type Outcome } from '../variation/compare';
import { isAlike, observeEach } from '../variation/observe';
import type { Variation } from '@/runner/ecosystems/kit/repair/capability';
import { sizeOf, type Candidate } from './candidate';
import { deadCodeOf, type DeadCode } from './dead-code';

/** What candidates are compared on. */
export interface Baseline {
  samples: Sample[];
  /** Variations of the reproducer that bring their own expectation, and that the buggy build fails. */
  restated: Variation[];
}

/** An edit of a condition `steers` its branch, or `forces` it if no input tells the condition from a constant. */
export type BranchEffect = 'steers' | 'forces' | null;

/** A candidate that turns the reproducer green, and what else it does. */
export interface Examined {
  candidate: Candidate;
  /** The lines that it changes. */
  size: number;
  /** Empty when the reproducer's inputs cannot be varied. */
  outcomes: Outcome[];
  /** Whether it satisfies each of the restated reproducers. */
  restated: boolean[];
  /** Names that it leaves declared but unused. */
  unused: string[];
  /** What it takes away of what the culprit was for. */
  stopgap?: string | null;
  /** Whether it puts earlier code in the place of code that the culprit wrote anew, for a reason that may be unknown. */
  undoesRewrite?: boolean;
  /** Whether the culprit may have meant to change results, and no run tells those from the wrong ones. */
  isPurposeHidden?: boolean;
  branch?: BranchEffect;
}

/** A quick look at the values that the project's tests check. The tests themselves are run on the finalists. */
export async function keepingTestValues(
  trials: TrialRunner,
  { samples }: Baseline,
  candidates: Candidate[],
): Promise<Candidate[]> {
  const tests = samples.filter(({ set }) => set === 'tests');
  const quick = candidates.filter(({ edits }) => trials.isQuick(edits));
  const table = await observeEach(
    trials,
    tests,
    quick.map(({ edits }) => edits),
  );
  const keeps = (row: (typeof table)[number] = []) =>
    tests.every(({ before }, at) => !row[at] || isAlike(before, row[at]));
  return candidates.filter((candidate) => keeps(table[quick.indexOf(candidate)]));
}

/** Leaves out a candidate that is plainly unfinished, that does not build, or for which time ran out. */
export async function examine(
  trials: TrialRunner,
  { samples, restated }: Baseline,
  green: Candidate[],
): Promise<Examined[]> {
  const deadCode = new Map<Candidate, DeadCode>();
  for (const candidate of green) deadCode.set(candidate, await deadCodeOf(candidate.edits, trials.sources));
  const candidates = green.filter((candidate) => !deadCode.get(candidate)?.unfinished);
  const edits = candidates.map((candidate) => candidate.edits);
  const behaviours = await observeEach(trials, samples, edits);
  const verdicts = await trials.run(edits, restated, false);
  const examined: Examined[] = [];
  for (const [at, candidate] of candidates.entries()) {
    const outcomes = compare(samples, behaviours[at] ?? []);
    const results = verdicts[at] ?? [];
    if (!outcomes || results.includes(null)) continue;
    const size = await sizeOf(candidate.edits, trials.sources);
    examined.push({
      candidate,
      size,
      outcomes,
      unused: deadCode.get(candidate)?.unused ?? [],
      restated: results.map((result) => result?.exitCode === 0),
    });
  }
  return examined;
}
