import type { Run } from '@/lib/contracts/evidence';

export const TEST_STATUSES = ['passed', 'failed', 'skipped'] as const;
export type TestStatus = (typeof TEST_STATUSES)[number];

export const RUNNERS = ['node:test', 'Vitest', 'Jest', 'Mocha', 'pytest', 'unittest', 'TAP', 'JUnit XML'] as const;
export type Runner = (typeof RUNNERS)[number];

/** The name of the result that stands for a file itself: one that died, or a plain script that is its own test. */
export const WHOLE_FILE = '(the file as a whole)';

export const joinNames = (names: readonly string[]) => names.filter(Boolean).join(' › ');

/** A result as a runner gives it. */
export interface Reported {
  file: string | null;
  name: string;
  status: TestStatus;
}

/** What one invocation of one runner reported. */
export interface Report {
  runner: Runner;
  tests: Reported[];
}

export interface TestResult extends Reported {
  /** Its file, from the repository root, and its name, numbered if it repeats. The same in every checkout. */
  id: string;
  runner: Runner;
}

export interface TestRun {
  run: Run;
  startProblem: string | null;
  /** Empty when only the exit code is known. */
  runners: Runner[];
  tests: TestResult[];
}
