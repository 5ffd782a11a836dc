/** Rule 2: a test that the patch brings fails without the fix and passes with it. */
import { count } from '@/lib/domain/text/words';
import { lastLines, type Finding } from '../checks';
import type { Proof } from '../proof';
import { failsToCompile, outcomes, succeeded, withStatus } from '@/runner/engine/suite/compare';
import { findRenames, underOldIds } from '@/runner/engine/suite/renames';
import { type TestRun } from '@/runner/engine/suite/types';
import { WHOLE_FILE, joinNames } from '@/lib/domain/investigation/test-reports/status';
import { orUnready, Unready } from '../worktrees';
import { judgeBaseline } from './baseline';
import { neverReachedTests } from './stopped-command';

interface RegressionRuns {
  baseline: TestRun;
  fixOnly: TestRun;
  testsOnly: TestRun;
  patched: TestRun;
}

type Verdict = Pick<Finding, 'result' | 'summary' | 'details'>;

const NONE = 'The patch brings no regression test.';
const NOT_BUILT = 'The patch’s tests cannot be built without its fix, so they were not seen to fail.';

function judgeExitCodes({ baseline, testsOnly, patched }: RegressionRuns, touchesTests: boolean): Verdict {
  if (succeeded(patched) && !succeeded(testsOnly)) {
    const summary = 'The tests fail without the fix and pass with it. Only their exit code is known.';
    return { result: 'passed', summary };
  }
  if (!touchesTests) return { result: 'concern', summary: NONE };
  const summary = succeeded(baseline)
    ? 'The exit code, which is all that is known, shows no test that fails without the fix and passes with it.'
    : 'The tests fail either way, and their exit code does not tell how the patch’s own test fares.';
  return { result: 'concern', summary };
}

function judgeRegressionTest(runs: RegressionRuns, touchesTests: boolean, intermittent: boolean): Verdict {
  const { baseline, fixOnly, testsOnly, patched } = runs;
  const ran = new Set(testsOnly.tests.map(({ id }) => id));
  // A test that does not compile has said nothing of the bug: any test of a new function would fail so.
  const unbuilt = touchesTests && failsToCompile(testsOnly);
  const notBuilt: Verdict = { result: 'concern', summary: NOT_BUILT, details: lastLines(testsOnly.run) };
  if (patched.tests.length === 0) return unbuilt ? notBuilt : judgeExitCodes(runs, touchesTests);
  const [before, withoutFix, withFix] = [outcomes(baseline), outcomes(testsOnly), outcomes(patched)];
  const passing = withStatus(patched, 'passed');
  const turned = passing.filter((test) => withoutFix(test) === 'failed' && (!unbuilt || ran.has(test.id)));
  const brought = patched.tests.filter((test) => before(test) === 'missing');
  // A new row of a numbered table may take the id of one that failed. With the old tests, that one still does.
  const old = outcomes(fixOnly);
  const ownTurned = turned.filter((test) => before(test) !== 'failed' || (touchesTests && old(test) === 'failed'));

  if (turned.length > 0 && (ownTurned.length > 0 || brought.length === 0)) {
    const shown = ownTurned.length > 0 ? ownTurned : turned;
    const tests = count(shown.length, ownTurned.length > 0 ? 'regression test' : 'existing test');
    return {
      result: 'passed',
      summary: `${tests} failed without the fix and passed with it.`,
      details: shown.map(({ id, file, name }) => {
        const title = joinNames([file ?? '', name]);
        return ran.has(id) ? title : `${title} (its file fails as a whole without the fix)`;
      }),
    };
  }
  const details = brought.map(({ id }) => id);
  if (!touchesTests) {
    const summary = 'The patch’s new tests come with its fix, so they were not run without it.';
    return details.length > 0 ? { result: 'concern', summary, details } : { result: 'concern', summary: NONE };
  }
  if (brought.some(({ status }) => status === 'failed')) {
    return { result: 'failed', summary: 'The patch’s own test fails with the fix.', details };
  }
  if (unbuilt && passing.some(({ id }) => !ran.has(id))) return notBuilt;
  // A crash without the fix can take a runner down before it has named any test.
  if (succeeded(patched) && !succeeded(testsOnly) && withStatus(testsOnly, 'failed').length === 0) {
    return { result: 'passed', summary: 'The tests crash without the fix and pass with it.', details };
  }
  const vacuous = brought.filter((test) => test.name !== WHOLE_FILE && withoutFix(test) === 'passed');
  if (vacuous.length === 0) {
    return {
      result: 'concern',
      summary: `${NONE} Its changes to tests add none that runs and needs the fix.`,
      details,
    };
  }
  // An intermittent bug can spare a good test, and a rewritten test only looks new.
  const excused = intermittent || baseline.tests.some((test) => withFix(test) === 'missing');
  const summary = 'The patch’s new tests pass without the fix too, so they do not guard against this bug.';
  return { result: excused ? 'concern' : 'failed', summary, details: vacuous.map(({ id }) => id) };
}

export async function* regressionTestRule(proof: Proof): AsyncGenerator<Finding> {
  const { sides, reproducer } = proof;
  const key = 'test';
  const touchesTests = sides.testsOnly !== sides.base;
  if (!proof.testCommand) {
    const summary = touchesTests ? 'The patch’s test was not run: the project has no test command.' : NONE;
    return yield { key, result: 'concern', summary };
  }
  const [baseline, patched, testsOnly, fixOnly] = await Promise.all([
    proof.tests('base'),
    proof.tests('patched'),
    orUnready(proof.tests('testsOnly')),
    orUnready(proof.tests('fixOnly')),
  ]);
  await judgeBaseline(proof);
  if (neverReachedTests(baseline, patched)) {
    const summary = touchesTests ? 'The patch’s test was not run: the test command stopped before it.' : NONE;
    return yield { key, result: 'concern', summary, runs: [patched.run] };
  }
  if (testsOnly instanceof Unready) {
    return yield {
      key,
      result: 'concern',
      summary: NOT_BUILT,
      details: [testsOnly.message],
      runs: [testsOnly.failure.run],
    };
  }
  // A test of types fails in the type check, and never when it runs.
  const failedCheck = !baseline.stopped && !patched.stopped && testsOnly.stopped;
  const intermittent = reproducer !== null && reproducer.failures < reproducer.total;
  const old = fixOnly instanceof Unready ? baseline : fixOnly;
  const renames = findRenames(baseline, old, patched, proof.changes);
  const runs = {
    baseline,
    fixOnly: old,
    testsOnly: underOldIds(testsOnly, renames),
    patched: underOldIds(patched, renames),
  };
  const verdict = judgeRegressionTest(runs, touchesTests, intermittent);
  if (failedCheck && verdict.result !== 'passed' && succeeded(patched)) {
    const summary = `The patch’s tests fail \`${failedCheck.step}\` without the fix and pass it with the fix.`;
    return yield { key, result: 'passed', summary, runs: [failedCheck.run, patched.run] };
  }
  if (proof.smokeOnly && touchesTests && verdict.result === 'concern') {
    verdict.summary = 'The smoke tests do not run the patch’s own test. The full suite judges it.';
  }
  yield { key, ...verdict, runs: [testsOnly.run, patched.run] };
}
