import { isSource, type Change } from '@/runner/engine/changes/changes';
import {
  EXIT_CODE,
  lacksCoverage,
  outcomes,
  passing,
  succeeded,
  withStatus,
  type Outcome,
  type Subject,
} from '@/runner/engine/suite/compare';
import type { TestRun } from '@/runner/engine/suite/types';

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
   * `dropped`: the fix takes out of the source what the test was made from. `unreached`: the command failed first.
   */
  kind: 'broken' | 'edited' | 'flaky' | 'uncovered' | 'dropped' | 'unreached';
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

const REWRITTEN = 'passes only as the patch rewrote it';
const asItWas = (outcome: Outcome) => `, and as it was it ${NOW[outcome]}`;

/** Whether a described difference is that of an old test which fails with the fix. */
export const failsAsItWas = (described: string) =>
  [REWRITTEN, asItWas('failed')].some((end) => described.endsWith(end));

/** The two sides differ only in the patch's tests, so comparing them shows what those are to blame for. */
function classify(old: Outcome, own: Outcome): Omit<Difference, keyof Subject> | null {
  if (old === 'passed' && own === 'passed') return null;
  if (own === 'failed' || old === own) return { kind: 'broken', note: NOW[own], doubtful: true };
  if (old === 'passed')
    return { kind: 'edited', note: `${NOW[own]}; as it was, it passes with the fix`, doubtful: false };
  const note = own === 'passed' ? REWRITTEN : NOW[own] + asItWas(old);
  return { kind: 'edited', note, doubtful: true };
}

const wordsIn = (text: string) => new Set(text.match(/[\p{L}\p{N}]+/gu));

/** The words of the lines that the fix takes out of the source, such as a table's row. */
function removedWords(changes: Change[]): Set<string> {
  const lines = changes.filter(isSource).flatMap(({ before, after }) => {
    const kept = new Set(after.split('\n'));
    return before.split('\n').filter((line) => !kept.has(line));
  });
  return wordsIn(lines.join('\n'));
}

/** Tells why a test is gone, where that is something other than a broken or deleted test. */
function explainer({ fixOnly, patched }: Round, changes: Change[]) {
  const [oldFiles, ownFiles] = [fixOnly, patched].map(({ tests }) => new Set(tests.map(({ file }) => file)));
  const changed = new Set(changes.map(({ path }) => path));
  const deleted = new Set(
    changes.flatMap((change) => (change.status === 'removed' && isSource(change) ? change.path : [])),
  );
  const removed = removedWords(changes);
  return ({ id, file }: Subject, old: Outcome, own: Outcome): Omit<Difference, keyof Subject> | null => {
    if (own !== 'missing') return null;
    if (deleted.has(file ?? '')) return { kind: 'edited', note: 'is deleted with its source file', doubtful: false };
    if (!succeeded(patched) && !ownFiles?.has(file) && !changed.has(file ?? '')) {
      return { kind: 'unreached', note: 'did not run', doubtful: true };
    }
    const namesRemoved = [...wordsIn(id.slice(file?.length))].some((word) => removed.has(word));
    const dropped = old === 'missing' && oldFiles?.has(file) && namesRemoved;
    return dropped ? { kind: 'dropped', note: NOW.missing, doubtful: false } : null;
  };
}

/** Compares the first round test by test. Later rounds can only clear a test of the blame, as flaky. */
export function compareSuites([first, ...reruns]: [Round, ...Round[]], changes: Change[]): Difference[] {
  const lookUp = (round: Round) => ({
    before: outcomes(round.baseline),
    old: outcomes(round.fixOnly),
    own: outcomes(round.patched),
  });
  const { before, old, own } = lookUp(first);
  const later = reruns.map(lookUp);
  const explain = explainer(first, changes);

  // The old tests cannot be expected to cover the fix's new lines. The patch's own are held to the threshold.
  const needsNewTests = succeeded(first.patched) && lacksCoverage(first.fixOnly);

  const lost = passing(first.baseline).flatMap((test): Difference[] => {
    if (test.id === EXIT_CODE && needsNewTests) return [];
    const found = explain(test, old(test), own(test)) ?? classify(old(test), own(test));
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
      const uncovered = !reachedAll && old(test) === 'failed' && !changes.some(({ path }) => path === test.file);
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
