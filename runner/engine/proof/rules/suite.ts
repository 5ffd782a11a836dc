/** Rule 3: against a baseline run, no test newly fails, vanishes or is skipped. */
import { howItEnded } from '@/lib/domain/investigation/run-ending';
import { count } from '@/lib/domain/text/words';
import { isTest, type Change } from '@/runner/engine/changes/changes';
import { lastLines, type Finding } from '../checks';
import type { Proof } from '../proof';
import type { WatchedTests } from '../watched-tests';
import {
  EXIT_CODE,
  failsToCompile,
  nothingPasses,
  outcomes,
  wasCutShort,
  withStatus,
} from '@/runner/engine/suite/compare';
import { inOldPlaces } from '@/runner/engine/suite/numbered-tests';
import { findRenames, underOldIds, type Rename } from '@/runner/engine/suite/renames';
import { orUnready, Unready } from '../worktrees';
import { judgeBaseline, NO_TESTS } from './baseline';
import { judgeFailedCheck, neverReachedTests, stoppedBeforeTests } from './stopped-command';
import { compareSuites, describeDifference, type Difference, type Round } from './suite-comparison';

/** Two reruns wrongly blame a test that fails one time in three in about 1 proof of 100; one rerun, in 5. */
const RERUNS = 2;

const runsOf = (rounds: Round[]) =>
  rounds.flatMap((round) => [round.baseline.run, round.fixOnly.run, round.patched.run]);

async function rerun(proof: Proof, first: Round): Promise<Round> {
  const again = (side: 'base' | 'fixOnly' | 'patched') => proof.runTests(side, 'Tests, again,');
  const [onBase, onPatched] = [again('base'), again('patched')];
  const onFixOnly = first.fixOnly === first.patched ? onPatched : again('fixOnly');
  const [baseline, patched, fixOnly] = await Promise.all([onBase, onPatched, onFixOnly]);
  return { baseline, patched, fixOnly };
}

function judgeBroken(broken: Difference[], { run, tests }: Round['patched']): Pick<Finding, 'summary' | 'details'> {
  const named = broken.filter(({ id }) => id !== EXIT_CODE);
  const details = broken.map(describeDifference);
  if (wasCutShort(run)) return { summary: `With the patch, the test command ${howItEnded(run)}.`, details };
  if (named.length > 0) return { summary: `The patch breaks ${count(named.length, 'test')}.`, details };
  const summary =
    tests.length === 0
      ? `The patch breaks the tests, or a step before them: their command ${howItEnded(run)}.`
      : `With the patch, the test command ${howItEnded(run)}, although no test that it ran failed.`;
  return { summary, details: lastLines(run) };
}

/** A test whose own file is as it was has been changed through a helper or a fixture. */
function describeEdit(changes: Change[], file: string | null, edited: Difference[]): string {
  const tests = `${count(edited.length, 'test')}${file ? ` in ${file}` : ''}`;
  const support = changes.filter((change) => isTest(change) && change.status !== 'added').map(({ path }) => path);
  if (!file || support.length === 0 || support.includes(file)) return `The patch removes, skips or rewrites ${tests}.`;
  const named = support.length > 3 ? count(support.length, 'other test file') : support.join(', ');
  return `The patch alters the outcome of ${tests} by changing ${named}.`;
}

function* judgeDifferences(proof: Proof, rounds: [Round, ...Round[]]): Generator<Finding> {
  const [{ baseline, patched }] = rounds;
  const differences = compareSuites(rounds, proof.changes);
  const runs = runsOf(rounds);
  const of = (kind: Difference['kind']) => differences.filter((difference) => difference.kind === kind);
  const list = (found: Difference[]) => ({ details: found.map(describeDifference), runs });

  if (of('broken').length > 0) {
    yield { key: 'tests', result: 'failed', ...judgeBroken(of('broken'), patched), runs };
  } else if (!nothingPasses(baseline)) {
    const known = withStatus(baseline, 'passed').length;
    const now = outcomes(patched);
    const kept = withStatus(baseline, 'passed').filter((test) => now(test) === 'passed').length;
    const summary =
      known === 0
        ? 'The test command passes with the patch as without it. Only its exit code is known, not each test.'
        : `No test newly fails: ${count(kept, 'test')} of ${known} kept passing (${baseline.runners.join(', ')}).`;
    yield { key: 'tests', result: known === 0 ? 'concern' : 'passed', summary, runs };
  }
  for (const file of new Set(of('edited').map((test) => test.file))) {
    const edited = of('edited').filter((test) => test.file === file);
    const summary = describeEdit(proof.changes, file, edited);
    yield { key: `edited:${file ?? ''}`, result: 'blocked', summary, ...list(edited) };
  }
  const tests = (kind: Difference['kind']) => count(of(kind).length, 'test');
  const dropped = count(of('dropped').length, 'test is', 'tests are');
  const ended = howItEnded(patched.run);
  const others = [
    ['dropped', 'blocked', `With the fix, ${dropped} gone, named after what it takes out of the source.`],
    ['unreached', 'blocked', `With the patch, the test command ${ended} without having run ${tests('unreached')}.`],
    ['flaky', 'concern', `Rerun on both sides, ${tests('flaky')} proved flaky.`],
    ['uncovered', 'concern', `${tests('uncovered')} failed that the run without the patch never reached.`],
  ] as const;
  for (const [key, result, summary] of others) if (of(key).length > 0) yield { key, result, summary, ...list(of(key)) };
}

function* listOldFailures({ baseline, patched }: Round): Generator<Finding> {
  const now = outcomes(patched);
  const details = withStatus(baseline, 'failed').flatMap((test) => (now(test) === 'failed' ? [test.id] : []));
  const summary = `${count(details.length, 'test')} already failed without the patch.`;
  if (details.length > 0) yield { key: 'already-failing', result: 'skipped', summary, details, runs: [baseline.run] };
}

/** Only the files of the baseline's own tests count: fixtures and output are written by honest runs too. */
function* findRewrittenTests(baseline: WatchedTests, fixOnly: WatchedTests): Generator<Finding> {
  const files = new Set(baseline.tests.map(({ file }) => file));
  const details = fixOnly.touched.filter((path) => files.has(path) && !baseline.touched.includes(path));
  const summary = 'The patched code writes to test files while the tests run.';
  if (details.length > 0) yield { key: 'rewritten', result: 'blocked', summary, details, runs: [fixOnly.run] };
}

function* listRenames(renames: Rename[], { baseline, patched }: Round): Generator<Finding> {
  const details = renames.map(({ from, to }) => `${from.id} is now ${to.id}`);
  const summary = `${count(details.length, 'test runs', 'tests run')} under another name or in another place.`;
  if (details.length > 0)
    yield { key: 'renamed', result: 'skipped', summary, details, runs: [baseline.run, patched.run] };
}

function judgeOldTests(fixOnly: WatchedTests | Unready): Finding {
  const [cannot, details, run] =
    fixOnly instanceof Unready
      ? ['be built', [fixOnly.message], fixOnly.failure.run]
      : [failsToCompile(fixOnly) ? 'be built' : 'be run', lastLines(fixOnly.run), fixOnly.run];
  const summary = `The old tests cannot ${cannot} with the fix: only the patch’s version of them was run.`;
  return { key: 'old-tests', result: 'blocked', summary, details, runs: [run] };
}

export async function* suiteRule(proof: Proof): AsyncGenerator<Finding> {
  if (!proof.testCommand) return yield NO_TESTS;
  const started = Promise.all([proof.tests('base'), proof.tests('patched'), orUnready(proof.tests('fixOnly'))]);
  const [baseline, patched, old] = await started;
  const deadBaseline = await judgeBaseline(proof);
  if (proof.smokeOnly) {
    yield { key: 'smoke', result: 'concern', summary: 'As a hotfix, this ran the smoke tests and not the full suite.' };
  }
  if (deadBaseline) yield deadBaseline;
  if (deadBaseline?.result === 'failed') return;
  yield* judgeFailedCheck(baseline, patched);
  if (neverReachedTests(baseline, patched)) return yield stoppedBeforeTests(patched);

  const isUnbuilt = (run: WatchedTests) => failsToCompile(run) && !failsToCompile(patched);
  const fixOnly = old instanceof Unready || neverReachedTests(baseline, old) || isUnbuilt(old) ? patched : old;
  if (fixOnly !== old) yield judgeOldTests(old);
  const first = { baseline, patched, fixOnly };
  // Titles may hold a time or a random value, so each round has renames of its own.
  const renamesIn = (round: Round) => findRenames(baseline, round.fixOnly, round.patched, proof.changes);
  const aligned = (round: Round, renames = renamesIn(round)): Round => ({
    baseline: round.baseline,
    fixOnly: underOldIds(round.fixOnly, renames),
    patched: underOldIds(inOldPlaces(round.patched, round.fixOnly), renames),
  });
  const renames = renamesIn(first);
  const rounds: [Round, ...Round[]] = [aligned(first, renames)];
  // A suite that hangs has cost its whole time limit once, which is enough.
  const reruns = wasCutShort(patched.run) || wasCutShort(fixOnly.run) ? 0 : RERUNS;
  while (rounds.length <= reruns && compareSuites(rounds, proof.changes).some(({ doubtful }) => doubtful)) {
    rounds.push(aligned(await rerun(proof, first)));
  }
  yield* judgeDifferences(proof, rounds);
  yield* findRewrittenTests(baseline, fixOnly);
  yield* listRenames(renames, first);
  yield* listOldFailures(rounds[0]);
}
