import type { Splice } from '@/runner/syntax/edit';
import type { SyntaxNode } from '@/runner/syntax';

/** An expression whose value the code relies on: it is indexed, unpacked, or computed with. */
export interface Operand {
  node: SyntaxNode;
  /** The property or method that is read from it. */
  member?: string;
  /** The other side of the operator that it stands beside. */
  partner?: SyntaxNode;
}

/** One way to take timing or chance out of a run. */
export interface TimingChange {
  node: SyntaxNode;
  kind: 'shorter' | 'longer' | 'in_turn' | 'no_chance';
  splice: Splice;
}

export interface TestCase {
  name: string;
  node: SyntaxNode;
  /** Keeps any test runner from running it. */
  skip: Splice;
}

/** Reads the version of each dependency that one kind of manifest or lock file names. */
export interface VersionReader {
  /** Matches the paths of such files. */
  files: RegExp;
  read(text: string): Map<string, string>;
}

/** Opens every line that instrumented code prints: `INQUEST-DEBUG <id> <type> <preview>`. */
export const MARKER = 'INQUEST-DEBUG';

/** What the experiments need to know about one language. */
export interface ExperimentLanguage {
  /** The tests of `if` statements and conditional expressions. */
  conditions(root: SyntaxNode): SyntaxNode[];
  literal(value: boolean): string;
  operands(root: SyntaxNode): Operand[];
  /** The types that the watcher prints for a value that is missing. */
  missingTypes: readonly string[];
  /** What an error says when a value has no such member. */
  lacksMember(member: string): string;
  /** Code to put in place of a value that is missing or of the wrong type, by a name such as "an empty string". */
  standIns(node: SyntaxNode, fault: 'missing' | 'mistyped'): Record<string, string>;
  timingChanges(root: SyntaxNode): TimingChange[];
  tests(root: SyntaxNode): TestCase[];
  /** Adds the function that prints a watched value once for each type, after `prefix` and its id. Strings are `string`, numbers `number`. */
  watcher(root: SyntaxNode, prefix: string): Splice;
  /** The text before and after an expression that hands its value, or its truth, to the watcher. */
  watch(id: number | string, what: 'value' | 'truth'): [string, string];
  /** False for the platform's own objects, and where printing a value would change what the code means. */
  isWorthPrinting(node: SyntaxNode): boolean;
  /** Opens a comment that runs to the end of its line. */
  comment: string;
  /** Keeps the compiler from refusing code that an experiment has bent. */
  loosen?(file: string, root: SyntaxNode): Splice[];
  dependencies: VersionReader[];
  /** The folder that holds installed packages, and how the name of one that is a single file ends. */
  installed: { folder: string; suffix?: string };
  /** The environment variables that configure the language's own tools, and no project. */
  toolVariables: RegExp;
  /** Code that reads the surroundings. `variable` is global, and captures the variable's name. */
  reads: { timeZone: RegExp; locale: RegExp; variable: RegExp };
}
