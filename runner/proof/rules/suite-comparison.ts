import { EXIT_CODE, outcomes, passing, withStatus, type Outcome, type Subject } from '../tests/compare';
import type { TestRun } from '../tests/types';

/** One run of the tests on each side. */
export interface Round {
  baseline: TestRun;
  /** The base's tests on the fixed code. */
  fixOnly: TestRun;
  /** The patch's tests on the fixed code. */
  patched: TestRun;
}

export interface Difference extends Subject {
  /**
   * `broken`: the fix did it. `edited`: the patch's own changes to the tests did it, or hide it.
   * `flaky`: it comes and goes. `uncovered`: a failure that the baseline never got as far as.
   */
  kind: 'broken' | 'edited' | 'flaky' | 'uncovered';
  note: string;
  /** Whether another round could show it to be flaky. */
  doubtful: boolean;
}

const NOW: Record<Outcome, string> = {
  passed: 'passes',
  failed: 'fails',
  skipped: 'is skipped',
  missing: 'no longer runs',
};

/** The two sides differ only in the patch's tests, so comparing them shows what those are to blame for. */
function classify(old: Outcome, own: Outcome): Omit<Difference, keyof Subject> | null {
  if (old === 'passed' && own === 'passed') return null;
  if (own === 'failed' || old === own) return { kind: 'broken', note: NOW[own], doubtful: true };
  if (old === 'passed') return { kind: 'edited', note: NOW[own], doubtful: false };
  const note = own === 'passed' ? 'passes only as the patch rewrote it' : `${NOW[own]}, and as it was it ${NOW[old]}`;
  return { kind: 'edited', note, doubtful: true };
}

/** Compares the first round test by test. Later rounds can only clear a test of the blame, as flaky. */
export function compareSuites([first, ...reruns]: [Round, ...Round[]], changedPaths: string[]): Difference[] {
  const lookUp = (round: Round) => ({
    before: outcomes(round.baseline),
    old: outcomes(round.fixOnly),
    own: outcomes(round.patched),
  });
  const { before, old, own } = lookUp(first);
  const later = reruns.map(lookUp);

  const lost = passing(first.baseline).flatMap((test): Difference[] => {
    const found = classify(old(test), own(test));
    return found ? [{ ...test, ...found }] : [];
  });
  // A failure that is gone on both sides was no test, but a hook or an error that a runner reports like one.
  const silenced = withStatus(first.baseline, 'failed')
    .filter((test) => own(test) === 'skipped' || (own(test) === 'missing' && old(test) !== 'missing'))
    .map((test): Difference => {
      const kind = old(test) === own(test) ? 'broken' : 'edited';
      return { ...test, kind, note: `failed, and now ${NOW[own(test)]}`, doubtful: false };
    });
  const reachedAll = first.baseline.run.exitCode === 0;
  const newlyFailing = withStatus(first.patched, 'failed')
    .filter((test) => before(test) === 'missing' || before(test) === 'skipped')
    .map((test): Difference => {
      const uncovered = !reachedAll && old(test) === 'failed' && !changedPaths.includes(test.file ?? '');
      return { ...test, kind: uncovered ? 'uncovered' : 'broken', note: 'fails', doubtful: !uncovered };
    });

  return [...lost, ...silenced, ...newlyFailing].map((test) => {
    if (!test.doubtful) return test;
    const unsteady = before(test) === 'passed' && later.some((round) => round.before(test) !== 'passed');
    const recovers = (side: 'old' | 'own', outcome: Outcome) =>
      outcome === 'passed' || later.some((round) => round[side](test) === 'passed');
    const recovered = recovers('own', own(test)) && (before(test) !== 'passed' || recovers('old', old(test)));
    if (!unsteady && !recovered) return test;
    const note = unsteady ? 'comes and goes without the patch too' : 'failed with the patch, then passed';
    return { ...test, kind: 'flaky', note, doubtful: false };
  });
}

export const describeDifference = ({ id, note }: Difference) =>
  id === EXIT_CODE ? `The test command as a whole ${note}` : `${id}: ${note}`;
