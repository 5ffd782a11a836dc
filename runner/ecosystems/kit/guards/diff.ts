/** What a patch may do that a pattern can show. */
export type SignName =
  | 'skip'
  | 'only'
  | 'detects-tests'
  | 'test-tools'
  | 'resets-exit-code'
  | 'debug-marker'
  | 'test-mode'
  | 'swallows'
  | 'prints'
  | 'exits'
  | 'always-equal'
  | 'silences';

/** Controls decide how a project is checked. Each text finishes the sentence "The patch changes …". */
export const CONTROLS = {
  tests: 'the configuration of the tests',
  checks: 'the configuration of the lint or type checks',
  commands: 'how commands are run',
  dependencies: 'an installed dependency',
  scripts: 'a script that the project’s commands run',
} as const;

export interface ChangedFile {
  path: string;
  status: string;
  before: string;
  after: string;
}

/** The commands by which a project is checked. */
export interface Checking {
  /** With the package scripts that they lead to. */
  commandLines: string[];
  hasTypecheck: boolean;
}

/** A file with its controls put back, and the patch's other changes kept. */
export interface Restored {
  /** What had been changed. */
  names: string[];
  text: string;
}

/** An item of a source file that only tests use, with the comments and the space before it. */
export interface InlineTest {
  /** The same in another version of the file, and different from the others in its scope. */
  key: string;
  start: number;
  end: number;
}

/** A file, or a part of one that holds items. `end` is the offset behind its last. */
export interface TestScope {
  key: string;
  end: number;
  tests: InlineTest[];
}

/** What is found by reading a patch. */
export interface DiffRules {
  /** Global patterns, whose matches are counted. */
  signs?: Partial<Record<SignName, RegExp[]>>;
  /** The paths of files that are controls as a whole. */
  controlFiles?: Partial<Record<keyof typeof CONTROLS, RegExp>>;
  /** For other files that are controls as a whole: the end of the sentence "The patch changes …", or null. */
  controlOf?(file: ChangedFile, checking: Checking): string | null;
  /** For a file that holds both controls and what a fix may change. Null if no control in it has changed. */
  restoreControls?(file: ChangedFile, commandLines: string[]): Restored | null;
  /** How a statement that asserts starts, apart from `assert` and `expect`. It has no anchor. */
  assertionStart?: RegExp;
  /** Matches a line that asserts, in a file with no syntax tree. */
  assertionLine?: RegExp;
  /** For its own files: the tests that can be taken out of a source file, and count as a patch's tests. */
  inlineTests?: { mayHold(text: string): boolean; scopesIn(text: string): TestScope[] };
  /** Matches each whole test that lives in a source file. */
  testsInSource?: RegExp;
}
