import type { Run } from '@/lib/contracts/evidence';
import type { Reported } from '@/runner/test-frameworks/test-framework';

/** What one invocation of one runner reported. */
export interface Report {
  /** The test framework's name. */
  runner: string;
  tests: Reported[];
}

export interface TestResult extends Reported {
  /** Its file, from the repository root, and its name, numbered if it repeats. The same in every checkout. */
  id: string;
  runner: string;
}

export interface TestRun {
  run: Run;
  startProblem: string | null;
  /** Empty when only the exit code is known. */
  runners: string[];
  tests: TestResult[];
}
