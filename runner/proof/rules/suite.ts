/** Rule 3: against a baseline run, no test newly fails, vanishes or is skipped. */
import { isTestPath } from '@/lib/domain/patch';
import { count } from '@/lib/domain/words';
import { howItEnded, type Finding } from '../checks';
import type { Proof, WatchedTests } from '../proof';
import { outcomes, passing, succeeded, withStatus } from '../tests/compare';
import type { TestRun } from '../tests/types';
import { orUnready, Unready } from '../worktrees';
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

async function hasNoTests({ workspace }: Proof, baseline: TestRun): Promise<boolean> {
  if (baseline.tests.length > 0 || baseline.startProblem) return false;
  if (succeeded(baseline)) return baseline.runners.length > 0;
  return !(await workspace.repository.listFiles(workspace.base)).some(isTestPath);
}

function judgeDeadBaseline({ baseline, fixOnly }: Round): Finding {
  const details = [baseline.startProblem ?? `The test command ${howItEnded(baseline.run)}.`];
  const shared = { key: 'baseline', details, runs: [baseline.run, fixOnly.run] };
  if (succeeded(fixOnly)) {
    return { ...shared, result: 'concern', summary: 'No test passes without the patch; the same tests pass with it.' };
  }
  const summary = 'No test passes even without the patch, so the tests prove nothing. Check the project’s set-up.';
  return { ...shared, result: 'failed', summary };
}

function* judgeDifferences(differences: Difference[], rounds: [Round, ...Round[]]): Generator<Finding> {
  const [{ baseline, patched }] = rounds;
  const runs = runsOf(rounds);
  const of = (kind: Difference['kind']) => differences.filter((difference) => difference.kind === kind);
  const list = (found: Difference[]) => ({ details: found.map(describeDifference), runs });

  if (of('broken').length > 0) {
    const broken = patched.tests.length > 0 ? count(of('broken').length, 'test') : 'the tests';
    const summary = patched.run.timedOut ? 'The tests do not end with the patch.' : `The patch breaks ${broken}.`;
    yield { key: 'tests', result: 'failed', summary, ...list(of('broken')) };
  } else if (passing(baseline).length > 0) {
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
    const summary = `The patch removes, skips or rewrites ${count(edited.length, 'test')}${file ? ` in ${file}` : ''}.`;
    yield { key: `edited:${file ?? ''}`, result: 'blocked', summary, ...list(edited) };
  }
  if (of('flaky').length > 0) {
    const summary = `Rerun on both sides, ${count(of('flaky').length, 'test')} proved flaky.`;
    yield { key: 'flaky', result: 'concern', summary, ...list(of('flaky')) };
  }
  if (of('uncovered').length > 0) {
    const summary = `${count(of('uncovered').length, 'test')} failed that the run without the patch never reached.`;
    yield { key: 'uncovered', result: 'concern', summary, ...list(of('uncovered')) };
  }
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

export async function* suiteRule(proof: Proof): AsyncGenerator<Finding> {
  const noTests = {
    key: 'none',
    result: 'concern',
    summary: 'The project has no tests to run the patch against.',
  } as const;
  if (!proof.testCommand) return yield noTests;
  const started = Promise.all([proof.tests('base'), proof.tests('patched'), orUnready(proof.tests('fixOnly'))]);
  const [baseline, patched, fixOnly] = await started;
  if (proof.smokeOnly) {
    yield { key: 'smoke', result: 'concern', summary: 'As a hotfix, this ran the smoke tests and not the full suite.' };
  }
  if (fixOnly instanceof Unready) {
    const summary = 'The old tests cannot be built with the fix: only the patch’s version of them was run.';
    yield { key: 'old-tests', result: 'blocked', summary, details: [fixOnly.message], runs: [fixOnly.failure.run] };
  }
  const first = { baseline, patched, fixOnly: fixOnly instanceof Unready ? patched : fixOnly };
  if (await hasNoTests(proof, baseline)) {
    yield { ...noTests, runs: [baseline.run] };
    if (withStatus(patched, 'failed').length === 0) return;
  } else if (withStatus(baseline, 'passed').length === 0 && (baseline.tests.length > 0 || !succeeded(baseline))) {
    const finding = judgeDeadBaseline(first);
    yield finding;
    if (finding.result === 'failed') return;
  }

  const paths = proof.changes.map(({ path }) => path);
  const rounds: [Round, ...Round[]] = [first];
  // A suite that hangs has cost its whole time limit once, which is enough.
  const reruns = patched.run.timedOut || first.fixOnly.run.timedOut ? 0 : RERUNS;
  while (rounds.length <= reruns && compareSuites(rounds, paths).some(({ doubtful }) => doubtful)) {
    rounds.push(await rerun(proof, first));
  }
  yield* judgeDifferences(compareSuites(rounds, paths), rounds);
  yield* findRewrittenTests(baseline, first.fixOnly);
  yield* listOldFailures(first);
}
