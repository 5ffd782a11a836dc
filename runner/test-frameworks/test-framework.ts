import type { TestStatus } from '@/lib/domain/investigation/test-reports/status';

/** A result as a framework gives it. */
export interface Reported {
  file: string | null;
  name: string;
  status: TestStatus;
  /** What its failure says, if it failed and the framework tells. */
  failure?: string;
}

/** Files for a folder that all such listeners share, and the variables by which a command comes to run them. */
export interface Installation {
  /** Matches the path of a file that the project must have. */
  wantedBy: RegExp;
  files(folder: string): Record<string, string>;
  env(folder: string, env: Record<string, string>): Record<string, string>;
}

/** Recognises a framework from inside its process, and has it write its results into the folder `INQUEST_RESULTS`. */
export interface Listener {
  /** Programs that an ecosystem, given by its name, preloads into each of its processes. */
  preload?: { ecosystem: string; programs: URL[] };
  /** Or files that get themselves run. */
  install?: Installation;
  /** How the names of the files that it writes end. */
  extension: string;
  /** Further variables for the command, given the folder and the variables that it has so far. */
  env?(folder: string, env: Record<string, string>): Record<string, string>;
}

/** The checkout in which tests ran. Paths start at the repository's root. */
export interface TestedProject {
  files: string[];
  workdir: string;
  /** Empty if there is no such file. */
  read(path: string): Promise<string>;
}

/** Reports that a build tool writes into the checkout without being asked. */
export interface OwnReports {
  /** The folders below which they may lie, given the checkout's files. */
  folders(files: string[]): string[];
  /** Matches the path of each. */
  paths: RegExp;
}

/** For a tool that stops at the first module whose tests fail. Told to go on, it may exit with 0, so that takes a second run. */
export interface GoingOn {
  /** Whether a run in which a test failed may have left others out. */
  isNeeded(run: { command: string; stdout: string; files: string[] }): boolean;
  /** Shell lines to put before the command in that run. */
  setUp: string;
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

/** One test of a project. */
export interface TestTarget {
  /** The groups around it and then its title. Empty for a whole file. */
  names: string[];
  /** From the repository root. */
  file: string | null;
  /** The same as an argument of the test command. */
  path: string | null;
}

/** How to run one test and find its result. A test's name must only ever be a quoted word in the shell. */
export interface OneTest {
  /** Bodies of reproducers that learn the result without reading the output, the quickest first. */
  scripts?(target: TestTarget, command: string): string[];
  /** Arguments that narrow the test command to it, the narrowest first. */
  filters?(target: TestTarget, command: string): string[];
  /** What the line of output with its result holds, if that is more than its title. */
  shownName?(target: TestTarget): string;
  /** The ways in which people write its name together with that of its class, module or parent. */
  spellings?(names: string[]): string[];
  /** Shell lines that make the framework print that line. */
  setUp?: string;
  /** A word by which a report may speak of the tests without saying "test". */
  keyword?: string;
}

/** All that is known of one test framework, or of a report format that many share. */
export interface TestFramework {
  /** As users see it. A result's `runner` holds it. */
  name: string;

  /** Lists the tests in one file of results. Null if the text is no such file. */
  read(text: string): Reported[] | null;

  /** Gives results the files that declare them, where `read` knows only a package or a class. `report` is a path. */
  place?(tests: Reported[], project: TestedProject, report: string): Promise<Reported[]>;
  /** A test's own title, where its name does not set the groups around it apart with ` › `. */
  titleOf?(name: string): string;

  listener?: Listener;

  ownReports?: OwnReports;
  goingOn?: GoingOn;
  format?: ReportFormat;

  planting?: Planting;

  /** The arguments that narrow the test command to some files, given as quoted words. */
  onlyFiles?(paths: string, command: string): string | undefined;

  /**
   * The test command, narrowed to one test among those that it finds by itself. Unlike a path as an argument, this never
   * runs a test that the command would leave out. `name` is a part of the test's name.
   */
  selecting?(test: { path: string; name: string }, command: string, project: TestedProject): Promise<string | null>;

  /** Without it, a reproducer runs the whole test command and looks for the test's title in the output. */
  oneTest?: OneTest;
}
