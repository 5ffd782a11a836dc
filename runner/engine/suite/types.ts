import type { Run } from '@/lib/contracts/evidence';
import type { TestStatus } from '@/lib/domain/test-reports/status';

export { joinNames, TEST_STATUSES, WHOLE_FILE, type TestStatus } from '@/lib/domain/test-reports/status';

export const RUNNERS = ['node:test', 'Vitest', 'Jest', 'Mocha', 'pytest', 'unittest', 'TAP', 'JUnit XML'] as const;
export type Runner = (typeof RUNNERS)[number];

/** A result as a runner gives it. */
export interface Reported {
  file: string | null;
  name: string;
  status: TestStatus;
  /** What its failure says, if it failed and the runner tells. */
  failure?: string;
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
