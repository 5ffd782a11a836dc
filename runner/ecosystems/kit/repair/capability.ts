import type { Interpreter, Program } from './interpreter';
import type { Grammar } from './grammar';
import type { Mutation, Target } from './mutate';

export interface Variation extends Program {
  /** The changed code or the test's name, for people to read. */
  label: string;
}

/** Kinds of uncaught error, each as a pattern for "Name: message". */
export interface ErrorPatterns {
  /** The program could not even be loaded. */
  notLoaded: RegExp;
  /** The language raised it, as against a project that refuses an input on purpose. */
  crash: RegExp;
  /** The language raised it too, though it is worded like a refusal. */
  builtIn: RegExp;
  missingKey?: RegExp;
}

/** How edits reach a program that has to be compiled. */
export interface Compiler {
  /** Matches a script that compiles what it runs, and so needs no build before it. */
  command: RegExp;
  /** Matches what the toolchain prints when it refuses code. */
  refusal: RegExp;
  /** A shell line that makes such a script quicker while edits are tried. No verdict rests on those runs. */
  prelude?: string;
  /** A command, for the repository root, that refuses a file far sooner than a build does. It may refuse sound code. */
  quickCheck?(file: string, scratch: string): string;
}

interface EditableLanguage {
  handles(file: string): boolean;
  grammar: Grammar;
  /** Variables that keep a run from using code cached before an edit, and that make it print every warning. */
  env?: Partial<Record<'noCaches' | 'allWarnings', Record<string, string>>>;
  /** Small changes to some lines of a file, likeliest fix first. */
  mutate(target: Target): Mutation[];
}

/** All that repair needs of a language. */
export type RepairLanguage = InterpretedLanguage | CompiledLanguage;

/** Its edits are tried on disk, and on the reproducer and the project's tests as they are. */
export interface CompiledLanguage extends EditableLanguage {
  compiler: Compiler;
  interpreter?: never;
  errors?: never;
}

/** Its edits can be tried in memory, and on varied inputs. */
export interface InterpretedLanguage extends EditableLanguage {
  interpreter: Interpreter;
  compiler?: never;
  errors: ErrorPatterns;
  /** Each test of a test file as a program of its own. */
  testsIn(file: string, source: string, about?: string): Variation[];
}
