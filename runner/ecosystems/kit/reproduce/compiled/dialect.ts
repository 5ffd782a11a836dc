/** What a compiled language supplies, so that an example's body can be probed and given its checks. */
import type { SyntaxNode } from '@/runner/syntax';
import type { Expectation, ProbePoint, TestFile, Thrown } from '../capability';
import type { PointInSource } from '../program';

export interface FoundPoint extends Pick<ProbePoint, 'kind' | 'code'> {
  label?: string;
  /** For a binding, the variable that holds the value, and the one that holds a returned error. */
  name?: string;
  error?: string;
  /** The code of the text that a formatted print gives, and whether that writes a string out with its quotes. */
  formatted?: { text: string; quotes: boolean };
}

export type Point = PointInSource & Pick<FoundPoint, 'error' | 'formatted'> & { statement: string; indent: string };

/** What a run showed of a probe point's type. With no compiler at hand, nothing else can tell how to write its check. */
export interface Learned {
  /**
   * How the probe made text of it: `string`, `text` (formatted), `debug` (written out), `none` (it has no value), or a
   * word of the language's own. Null if it gave nothing.
   */
  form: string | null;
  shown: string | null;
  failure: 'returned' | 'crashed' | null;
}

/** A check on a value's text. Any of the `texts` will do. */
export interface TextCheck {
  view: 'exact' | 'trimmed' | 'lines' | 'shown' | 'contains' | 'lacks';
  texts: string[];
}

export type WantedError = Extract<Expectation, { kind: 'throws' }>;

export interface Ending extends Thrown {
  /** The name of the file in which the project, or a library, crashed. */
  crashedIn?: string;
}

export interface Grammar {
  /** A file name that picks the parser. */
  path: string;
  /** Make a function of statements. */
  around: readonly [string, string];
  indent: string;
}

export interface Dialect extends Grammar {
  pointOf(statement: SyntaxNode): FoundPoint | null;
  assertion: RegExp;
  /** Writes a string literal. */
  quote(text: string): string;
  /** How the lack of a value may be printed. */
  nothing: readonly string[];
  /** What is printed around a result that people mean without it, such as `Ok(` and `)`. */
  wrappers: readonly (readonly [string, string])[];
  /** A value that may be wrapped or quoted is of this form until a run shows otherwise. */
  formOf(point: Point): string;
  /** What the compiler says of a probe at a statement that has no value to show. */
  noValue: RegExp;
  /** Statements that tell the probe's runtime that a point begins, and what it gave. */
  begin(index: number): string;
  see(index: number, point: Point, hasValue: boolean): string;
  /** A statement that prints a line. */
  say(line: string): string;
  /** Runs the code of a point, and drops what it gives. */
  discard(point: Point, learned: Learned): string;
  /** Statements by which the error that a point returns ends the test, the program, or a stretch that expects it. */
  raise(point: Point, learned: Learned, ends: 'test' | 'program' | 'stretch'): string | null;
  /** A statement that throws if a point gives no value, where `raise` does not. */
  requireValue?(point: Point): string;
  /** Whether it reports errors by returning them, so that "should fail" does not ask for a crash. */
  returnsErrors: boolean;
  /** Reads why a probe that was built did not run to its end. */
  endingOf(output: string, file: string, source: string): Ending | 'hang' | null;
  /** A line of a stack trace. */
  frame: RegExp;
  /** A global pattern for the lines that the harness prints once it has started. */
  harnessLines: RegExp;
  compileError(output: string): string | null;
}

/** The shell commands that build and run one source file. */
export interface Harness {
  /** A shell word for where the source is written. `$tmp` is a folder of the script's own. */
  file: string;
  /** Come before the source is written, and as the script ends. */
  before?: string;
  cleanUp?: string;
  build?: string;
  run: string;
  /** Patterns for grep: the output of an example that was started, and of one that passed. */
  started: string;
  passed: string;
  /** Shell conditions on `$log`. */
  failedCheck: string;
  hang: string;
  /** The example ended on an error that the project gave on purpose. */
  refused: string;
}

/** One reading of a snippet: a function's body, and all that makes it a part of the project. */
export interface Program {
  body: string;
  /** The types and functions beside it. */
  declarations: string[];
  isProjects(name: string): boolean;
  /** Checks the text of a point's value. */
  check(point: Point, form: string, check: TextCheck): string;
  expectError(statements: string, wanted: WantedError): string;
  /** The body, with all that it prints gathered for one last print. Null if it prints in no such way. */
  gathered(body: string): string | null;
  /** With `seconds` the program ends itself as hung. */
  assemble(body: string, options: { title: string; probing: boolean; seconds: number | null }): Assembled;
  tests(body: string, title: string): Promise<TestFile[]>;
}

export interface Assembled {
  source: string;
  /** The source file's name, as errors give it. */
  name: string;
  harness: Harness;
}
