import { compileErrorIn } from '@/lib/domain/investigation/not-the-bug/compile-errors';
import { withoutEscapes } from '@/lib/domain/text/clean-log';
import type { RunEnding } from '@/lib/domain/investigation/run-ending';
import { type TestResult, type TestRun } from './types';
import { type TestStatus, WHOLE_FILE } from '@/lib/domain/investigation/test-reports/status';

/** Stands among the tests for the command's own verdict, which may be all that is known. */
export const EXIT_CODE = 'The test command’s exit code';

export type Outcome = TestStatus | 'missing';

/** It hit its time limit or another cap, so the tests did not run to their end. */
export const wasCutShort = ({ timedOut, cap }: RunEnding) => timedOut || Boolean(cap);

export const succeeded = ({ run }: TestRun) => run.exitCode === 0 && !run.timedOut;

export const withStatus = ({ tests }: { tests: readonly TestResult[] }, status: TestStatus) =>
  tests.filter((test) => test.status === status);

/** Such a run can show no harm: its command is wrong, finds no test, or has none that passes. */
export const nothingPasses = (result: TestRun) =>
  result.runners.length > 0 ? withStatus(result, 'passed').length === 0 : !succeeded(result);

/** Whether some tests did not compile in a run. A line about that can also come from a test that ran and failed. */
export function failsToCompile(result: TestRun): boolean {
  if (succeeded(result)) return false;
  const failures = withStatus(result, 'failed');
  const ofFiles = failures.flatMap(({ name, failure }) => (name === WHOLE_FILE && failure) || []);
  const quoted = (line: string) => failures.some(({ name, failure }) => name !== WHOLE_FILE && failure?.includes(line));
  const line = compileErrorIn([...ofFiles, withoutEscapes(result.run.output)].join('\n'));
  return line !== null && !quoted(line);
}

const END_OF_OUTPUT = 20_000;
const TOO_LITTLE_COVERED =
  /^(?=.*coverage).*(?:not (?:been )?(?:met|meet|reached)|less than fail-under|below the expected|error: incomplete)/im;

/** Whether a run in which no test failed exits with an error, and says that too little of the code is covered. */
export const lacksCoverage = (result: TestRun) =>
  !succeeded(result) &&
  !wasCutShort(result.run) &&
  result.tests.length > 0 &&
  withStatus(result, 'failed').length === 0 &&
  TOO_LITTLE_COVERED.test(withoutEscapes(result.run.output).slice(-END_OF_OUTPUT));

export type Subject = Pick<TestResult, 'id' | 'file'>;

/** What a later run has to keep: the tests that passed, and the exit code if it was 0. */
export const passing = (baseline: TestRun): Subject[] => [
  ...withStatus(baseline, 'passed'),
  ...(succeeded(baseline) ? [{ id: EXIT_CODE, file: null }] : []),
];

/**
 * Looks up how tests fared in a run. A test whose file died has failed with it. The exit code fails only when no
 * failed test explains it, so that one breakage is not counted twice.
 */
export function outcomes(result: TestRun): (test: Subject) => Outcome {
  const statuses = new Map(result.tests.map(({ id, status }) => [id, status]));
  const failed = withStatus(result, 'failed');
  const dead = new Set(failed.filter(({ name }) => name === WHOLE_FILE).map(({ file }) => file));
  const reporting = new Set(result.tests.map(({ file }) => file));
  statuses.set(EXIT_CODE, succeeded(result) || (failed.length > 0 && !wasCutShort(result.run)) ? 'passed' : 'failed');
  return ({ id, file }) => {
    const status = statuses.get(id) ?? (dead.has(file) ? 'failed' : 'missing');
    // A plain script that gains named tests is no longer reported as a whole.
    return status === 'missing' && id.endsWith(WHOLE_FILE) && reporting.has(file) ? 'passed' : status;
  };
}

/** The ids of the tests that passed at the baseline and now fail, are skipped or are gone. */
export function regressions(baseline: TestRun, after: TestRun): string[] {
  const outcome = outcomes(after);
  const lost = passing(baseline).filter((test) => outcome(test) !== 'passed');
  if (lost.length === 0 && succeeded(baseline) && !succeeded(after)) return [EXIT_CODE];
  return lost.map(({ id }) => id);
}
