import type { TestStatus } from '@/lib/domain/test-reports/status';
import type { OneTest } from './kit/one-test';

/** A result as a framework gives it. */
export interface Reported {
  file: string | null;
  name: string;
  status: TestStatus;
  /** What its failure says, if it failed and the framework tells. */
  failure?: string;
}

/** Recognises a framework from inside its process, and has it write its results into the folder `INQUEST_RESULTS`. */
export interface Listener {
  /** The name of the ecosystem that preloads the programs. */
  ecosystem: string;
  programs: URL[];
  /** How the names of the files that it writes end. */
  extension: string;
  /** Further variables for the command, given the folder and the variables that it has so far. */
  env?(folder: string, env: Record<string, string>): Record<string, string>;
}

/** A format in which any framework may write the project's `testReport`. */
export interface ReportFormat {
  /** The reports among what a command printed. `heard` says that other results were read, which these may repeat. */
  findInOutput?(stdout: string, heard: boolean): string[];
}

export interface Planting {
  /** Matches the paths of the files in which it can plant. */
  files: RegExp;
  /** The file's text with one more test, whose name holds `name`. It fails as long as assertions work. */
  addFailingTest(file: { path: string; text: string }, name: string): string;
}

/** All that is known of one test framework, or of a report format that many share. */
export interface TestFramework {
  /** As users see it. A result's `runner` holds it. */
  name: string;

  /** Lists the tests in one file of results. Null if the text is no such file. */
  read(text: string): Reported[] | null;

  /** A test's own title, where its name does not set the groups around it apart with ` › `. */
  titleOf?(name: string): string;

  listener?: Listener;

  format?: ReportFormat;

  planting?: Planting;

  /** Without it, a reproducer runs the whole test command and looks for the test's title in the output. */
  oneTest?: OneTest;
}
