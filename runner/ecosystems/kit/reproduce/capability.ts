import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';
import type { Notation } from './notation';

/** A place in an example at which the reporter may have looked at a value. */
export interface ProbePoint {
  /** The expression, as they wrote it. */
  code: string;
  /** A `context` probe point lies in an earlier snippet, which is run only for what it sets up. */
  kind: 'print' | 'expression' | 'binding' | 'context';
  /** The name of the function that gives the value, if a call does. */
  producer: string;
  /** What a print puts before the value, as in `console.log('total:', total)`. */
  label: string;
  /** The comments that belong to it, without their comment marks. */
  note: string;
  /** What a transcript shows as its result. */
  shown: string | null;
}

export interface Value {
  /** A `constant` is a boolean or a kind of null; an `object` is anything that has no literal. */
  type: 'string' | 'number' | 'constant' | 'collection' | 'object';
  /** As a literal, as the probe point shows it, as text if it has any of its own, and after a trip through JSON. */
  views: { value: string; shown: string; text?: string; json?: string };
  /** The plain data that it holds, two levels deep. */
  parts?: Part[];
  /** For a list, how many items it has. */
  size?: { count: number; access: string };
}

/** A field of a value, or (with no key) the plain form that one of its methods gives. */
export interface Part {
  key: string | null;
  /** The code that gets it, to be put after the value's: `.ok`, `['ok']` or `.toObject()`. */
  access: string;
  value: Value;
}

export interface Thrown {
  name: string;
  message: string;
  /** Raised by the example's own lines and not by the project: mostly a sign that the example is incomplete. */
  own: boolean;
  /** The project's code raised it on purpose. False for a crash, and not set where the language cannot tell. */
  deliberate?: boolean;
  /** It kept the example from reaching the project, so it is not the bug even if the report has it too. */
  setupError?: boolean;
  /** It is of another kind, or from another place, than the one that the report tells of. */
  unlikeReport?: boolean;
}

export type PointResult = { value: Value } | { thrown: Thrown };

/** What one run of an example showed. */
export interface Observation {
  /** For each probe point, all that was seen there: nothing if it was never reached. */
  pointResults: PointResult[][];
  /** What ended the example early. An error at a probe point on the top level does not, just as in a REPL. */
  fatal: Thrown | 'hang' | null;
  /** The probe points that gave a promise: what was seen there is how it settled. */
  promised: number[];
  /** How long after the example's last line the fatal error came, if it came from a callback. */
  lateMs: number | null;
  /** Those of the report's texts that are literals of the language, with their values. */
  literals: Map<string, Value>;
  /** What the example printed, if the run's output also holds the lines of a compiler or a test harness. */
  printed?: string;
}

export type Expectation =
  /** `literal` is source code. `typed` tells apart what a language's own equality may not, such as 1 and 1.0. */
  | { kind: 'equals'; view: 'value' | 'typed' | 'json'; literal: string }
  /**
   * As the string itself, as text, as that without blanks at its end or at the end of any line, as a number, or as shown
   * but for blanks and quotes. With `ofString`, what is shown is a string's content and not its literal. With
   * `skipsBlankLines`, the lines are compared without the empty ones.
   */
  | {
      kind: 'reads';
      view: 'string' | 'text' | 'trimmed' | 'lines' | 'number' | 'shown';
      text: string;
      ofString?: true;
      skipsBlankLines?: true;
    }
  | { kind: 'contains'; text: string; wanted: boolean }
  /** With `unlike`, any error will do but one that says this. With `orNothing`, so will a kind of null. */
  | { kind: 'throws'; name: string | null; message: string | null; unlike: string | null; orNothing?: true };

export interface Assertion {
  expectation: Expectation;
  /** The `access` of the part that is meant, if not the whole value. Several are compared as a list. */
  parts?: string[];
  /** For an error that is wanted: the first probe point at which it may come, if the report does not say at which. */
  from?: number;
}

export interface Check extends Assertion {
  point: number;
}

export interface ReportedError {
  /** What its text holds. */
  text: string;
  /** An error that the project raises on purpose in its place is a cure. */
  mayBeRefused?: boolean;
  /** Its whole message, if it is raised on purpose already and only its wording is wrong. */
  wording?: string;
}

/** What a reproducer checks. The example's own assertions always stay in. */
export interface Plan {
  title: string;
  checks: Check[];
  /** The reported failure, beside a failed check: an error, or no end. */
  failure: ReportedError | 'hang' | null;
  /** Probe points whose error is not the bug. */
  tolerated: number[];
  /** The last probe point that matters, or null to run everything. */
  last: number | null;
  promised: number[];
  lateMs: number | null;
  env: Record<string, string>;
}

/** Runs a shell script in the repository root. */
export type RunScript = (script: string) => Promise<{ stdout: string; output: string; timedOut: boolean }>;

export interface TestFile {
  path: string;
  /** What the test runner will call the test. */
  name: string;
  content: string;
}

/** A reproducer's script, with what is known of how it is built. */
export interface Rendered<Details> {
  script: string;
  details: Details;
}

/** Code from a report, made ready to run against one project. */
export interface Example<Details = unknown> {
  points: ProbePoint[];
  /** The source of each string, number and collection that it passes to a function or names. */
  inputs: string[];
  /** It looks at something that the reporter's code does not, so it counts only if it shows just what they saw. */
  inferred?: boolean;
  /** Whether it has assertions of its own. */
  asserts: boolean;
  /** The probe points whose value the project has no part in, such as another library's, shown for comparison. */
  foreign?: number[];
  /** Its probe builds it first, and itself ends an example that hangs. */
  compiles?: boolean;
  /** False for a text that is no literal, and that a place which now gives this value, or none, may never show. */
  canShow?(text: string, value: Value | null): boolean;
  /** With `withoutProject`, `run` hides the project, so the example may leave out what needs that. */
  observe(
    run: RunScript,
    request: { texts: string[]; env: Record<string, string>; withoutProject?: boolean },
  ): Promise<Observation>;
  render(plan: Plan): Rendered<Details>;
  /** Ways to write the plan as a new test of the project, best first. */
  tests(plan: Plan): Promise<TestFile[]>;
}

export interface ExampleReader<Details = unknown> {
  /** The ways to read some code, plainest first; none if it is not in this language. */
  read(code: string): Example<Details>[];
  /** The line that loads the project, for an editor that has nothing else to start with. Empty if none is known. */
  projectImport?(): string;
  /** Supplies the imports that people leave out of their examples. */
  missingNames?: {
    /** Lines that might define the name which the error says is missing, likeliest first. */
    definitions(error: Thrown, code: string): Promise<string[]>;
    /** Whether an error shows that such a line was a wrong guess. */
    isWrongGuess(error: Thrown): boolean;
    /** The code without the import that the error is about, if that is another package's and nothing needs it. */
    withoutImport?(error: Thrown, code: string): string | null;
    /** A line that gives the missing name this text as its value. Null if it cannot stand for that. */
    asInput?(error: Thrown, text: string): string | null;
  };
}

/** Offsets into a text. */
export interface Range {
  start: number;
  end: number;
}

export interface HeredocLayout {
  /** Where the program is in the script. */
  program: Range;
  /** Where the reporter's own code is in the program, if that is known. */
  example: Range | null;
}

export interface Prompts {
  first: RegExp;
  /** Of a continued line. */
  more: RegExp;
}

/** All that reproducing needs to know about a language. */
export interface ReproduceLanguage {
  /** What a Markdown fence calls it. */
  tags: readonly string[];
  /** The programs that run it, as in `node -e CODE`. */
  interpreter?: RegExp;
  /** For a language that is compiled: ends the here-document with which its scripts write their program to a file. */
  compiledTag?: string;
  /** Starts a comment. */
  comment: string;
  /** Of its REPL. */
  prompts?: Prompts;
  /** Null if the project has no code in this language. The report may give an example's files and build options. */
  open(project: ProjectAtBase, reportText?: string): Promise<ExampleReader<HeredocLayout> | null>;

  /** Lines that write a file into a temporary folder, and leave its path in a variable. */
  writeFile?(variable: string, name: string, text: string): string;
  notation?: Notation;
  /** The pasted output of this code, without what its tools and ways of printing put around the values. */
  plainOutput?(output: string, code: string): string;
  /** Code that ends the process, which inside a test would end the test runner. */
  endsProcess?: RegExp;
  /** Gives one wording to an error that the language's releases word differently. */
  normaliseError?(message: string): string;
  /** The files that hold a project's version. */
  versionFiles?: readonly string[];
  /** What keeps a program that runs in an empty folder from loading the project all the same. */
  isolation?: {
    unset: readonly string[];
    /** Files for a folder that the variable `searchPath` names. They find the checkout in `INQUEST_HIDDEN_ROOT`. */
    hook?: { searchPath: string; files(): Record<string, string> };
  };
}
