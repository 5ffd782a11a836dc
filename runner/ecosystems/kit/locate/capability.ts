import type { CheckoutFiles } from '@/runner/ecosystems/kit/workspace';
import type { SyntaxNode } from '@/runner/syntax';
import type { Trace } from './coverage';
import type { SourceText } from './source-text';

/** The tracked files of one commit, each read at most once. */
export interface Sources {
  readonly files: ReadonlySet<string>;
  read(file: string): Promise<SourceText | null>;
}

/** A traced command that has ended. */
export interface Recording {
  checkout: CheckoutFiles;
  /** Where the traces are, below the scratch folder. */
  folder: string;
  sources: Sources;
  /** Whether the project has a build command. Without one, a tracked file is what runs, whatever it was made from. */
  built: boolean;
}

/** How a repository's files refer to one another. */
export interface Modules {
  /** Texts of which any importer of the file must hold one. */
  namesOf(file: string): string[];
  /** The tracked files that a file imports. */
  importsOf(file: string, root: SyntaxNode): { file: string; line: number }[];
  /** Whether code outside the repository can call this function directly. Null if nothing says what is published. */
  isPublic(file: string, fn: SyntaxNode): Promise<boolean | null>;
}

/** How a parsed file is read as lines that could hold a fault. */
export interface CodeRules {
  /** False for what does nothing when it runs, such as a comment, an import or a type. */
  isCode(node: SyntaxNode): boolean;
  /** Keywords that are a whole step by themselves. */
  keywords: readonly string[];
  /** Whether the node's `right` operand runs only for some values of its `left`, where the tracer can tell. */
  shortCircuits?(node: SyntaxNode): boolean;
  /** A line that gives a name a value that is written out: a pattern, a text, a number or a table. Captures the name. */
  constant: RegExp;
  /** A statement that raises an error on purpose, or makes one to be raised. */
  raises: RegExp;
}

/**
 * What the failing run was about, by which the passing tests that are worth tracing are chosen. While the project's tests
 * are traced, `INQUEST_TRACE_FOCUS` names a file that holds it. After each test, a tracer then adds a line to the trace
 * folder's file `work`: a name for its process, and the milliseconds of processor time that this has spent so far.
 */
export interface Focus {
  /** The lines that it executed, by file. */
  lines: Record<string, number[]>;
  /** The stems of the words in the reproducer, and in the names of the functions that it called and of their files. */
  words: string[];
  /** Those of the reproducer alone. */
  ownWords: string[];
}

/**
 * Has a toolchain measure coverage itself. For the ecosystem NAME, its files are in `INQUEST_NAME_TOOLS`, and
 * `INQUEST_NAME_CACHE` lasts as long as the checkout. `INQUEST_NODE` is Node.js.
 */
export interface Instrumenter {
  /** The variables that its files need. Null if the repository has nothing for it to measure. */
  env(sources: Sources): Promise<Record<string, string> | null>;
  /** The shell reads it before the command. It adds a sentence to the trace folder's file `missing` if it lacks a tool. */
  start: URL;
  programs: URL[];
  /** A command that makes traces of what the traced one has left, even if that was stopped. */
  finish: string;
}

/** What locating needs to know about one language. It has a tracer or an instrumenter. */
export interface LocateLanguage {
  /** The ecosystem's `tracing` preloads these. They write what runs below `INQUEST_TRACE_ROOT` to `INQUEST_TRACE_FOLDER`. */
  tracer?: URL[];
  instrumenter?: Instrumenter;
  readTraces(recording: Recording): Promise<Trace[]>;
  /** The test command cut down to some test files, by their paths from where it runs. Null if that saves nothing. */
  nearestTests?(command: string, tests: { files: string[]; areAll: boolean }): string | null;
  code: CodeRules;
  modules(sources: Sources): Promise<Modules>;
  /** The folder of each package that the repository publishes ('' for the root), by the name that it is installed under. */
  packages?(sources: Sources): Promise<Map<string, string>>;
}
