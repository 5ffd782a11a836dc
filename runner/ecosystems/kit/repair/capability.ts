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

/** All that repair needs of a language. */
export interface RepairLanguage {
  handles(file: string): boolean;
  interpreter: Interpreter;
  grammar: Grammar;
  errors: ErrorPatterns;
  /** Variables that keep a run from using code cached before an edit, and that make it print every warning. */
  env: Partial<Record<'noCaches' | 'allWarnings', Record<string, string>>>;
  /** Small changes to some lines of a file, likeliest fix first. */
  mutate(target: Target): Mutation[];
  /** Each test of a test file as a program of its own. */
  testsIn(file: string, source: string): Variation[];
}
