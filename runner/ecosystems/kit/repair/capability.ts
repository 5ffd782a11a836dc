import type { Interpreter, Program } from '../reproduce/program';
import type { Grammar } from './grammar';
import type { Mutation, Target } from './mutate';

export interface Variation extends Program {
  /** The changed code or the test's name, for people to read. */
  label: string;
}

/** All that repair needs of a language. */
export interface RepairLanguage {
  handles(file: string): boolean;
  interpreter: Interpreter;
  grammar: Grammar;
  /** Small changes to some lines of a file, likeliest fix first. */
  mutate(target: Target): Mutation[];
  /** Each test of a test file as a program of its own. */
  testsIn(file: string, source: string): Variation[];
}
