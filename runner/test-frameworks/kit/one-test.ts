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
  /** Shell lines that make the framework print that line. */
  setUp?: string;
  /** A word by which a report may speak of the tests without saying "test". */
  keyword?: string;
}
