/** A test command can fail before it comes to the tests, which is not the same as tests that fail or are gone. */
import { howItEnded } from '@/lib/domain/investigation/run-ending';
import { lastLines, type Finding } from '../checks';
import { succeeded, wasCutShort } from '@/runner/engine/suite/compare';
import type { SuiteRun } from '@/runner/engine/suite/run-suite';
import { areTolerated, complaintsIn, newComplaints } from './commands';

/** Whether a run failed with no test heard, where the baseline's tests were. */
export const neverReachedTests = (baseline: SuiteRun, other: SuiteRun) =>
  baseline.tests.length > 0 && other.tests.length === 0 && !succeeded(other) && !wasCutShort(other.run);

export function stoppedBeforeTests({ run, startProblem, stopped }: SuiteRun): Finding {
  const summary = startProblem
    ? 'With the patch, a service does not start, so no test ran.'
    : `With the patch, the test command ${howItEnded(run)} before it reported any test, so how they fare is not known.`;
  const details = startProblem ? startProblem.split('\n') : lastLines(run);
  return { key: 'tests', result: 'failed', summary, details, runs: [stopped?.run ?? null, run] };
}

/** For a check within the test command, past which the tests were run all the same. */
export function* judgeFailedCheck({ stopped: before }: SuiteRun, { stopped: after }: SuiteRun): Generator<Finding> {
  if (!after) return;
  const key = 'command';
  const stops = `stops at \`${after.step}\`, before the tests. They were run all the same.`;
  const runs = [before?.run ?? null, after.run];
  if (before?.step !== after.step) {
    const summary = `With the patch, the test command ${stops}`;
    return yield { key, result: 'failed', summary, details: lastLines(after.run), runs };
  }
  const old = complaintsIn(before.run.output);
  const details = newComplaints(old, complaintsIn(after.run.output));
  const summary = `With the patch and without it, the test command ${stops}`;
  yield details.length > 0
    ? {
        key,
        result: areTolerated(old, details) ? 'concern' : 'failed',
        summary: `${summary} The patch adds complaints.`,
        details,
        runs,
      }
    : { key, result: 'concern', summary, details: lastLines(after.run), runs };
}
