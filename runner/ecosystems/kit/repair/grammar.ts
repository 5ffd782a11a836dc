import { spanOf, type SyntaxNode } from '@/runner/syntax';
import { replace, type Splice } from '@/runner/syntax/edit';

/** What a node is, in words that hold for every language. */
export type Role =
  | 'name'
  | 'string'
  | 'number'
  | 'constant'
  | 'list'
  | 'record'
  | 'pair'
  | 'call'
  | 'arguments'
  | 'member'
  | 'index'
  | 'binary'
  | 'not'
  | 'choice'
  | 'group'
  | 'assignment'
  | 'block'
  | 'if'
  | 'loop'
  | 'return'
  | 'throw'
  | 'jump'
  | 'declaration'
  | 'action';

/** The habits of the file that new code goes into. */
export interface Style {
  quote: string;
  /** What ends a statement: a semicolon or nothing. */
  terminator: string;
  indent: string;
  newline: string;
  /** Whether a lone statement under an `if` gets braces. */
  braces: boolean;
}

export interface Check {
  fit: string;
  unfit: string;
  weight: number;
  /** How the function must use the value, written `§`, for the test to make sense. Any other would only be constant. */
  when?: RegExp;
}

/** What the templates and the variation of inputs need to know of a language. */
export interface Grammar {
  /** By the parser's name for a kind of node. */
  roles: Readonly<Record<string, Role>>;
  words: Record<'and' | 'or' | 'equal' | 'unequal' | 'true' | 'false' | 'null', string>;
  /** Groups of operators, and of functions or methods, of which one is often written for another. */
  operators: readonly (readonly string[])[];
  relatives: readonly (readonly string[])[];
  /** Values at which code tends to trip. */
  oddities: readonly string[];
  /** A function that keeps a list's truthy items, and one that keeps all that are present. */
  filters?: { truthy: string; present: string };
  /** Set where the compiler checks types, so that edits which could only be refused are not made. */
  types?: {
    /** The statements that leave a function with an empty result of its own type. */
    exits(fn: SyntaxNode): string[];
    /** Whether a block's last expression is its value, and stands where a statement would. */
    tailExpressions?: true;
  };
  /** What an empty result can look like. */
  empties(style: Style): string[];
  not(operand: string): string;
  choice?(condition: string, then: string, otherwise: string): string;
  /** A statement that runs only under a condition, for a place whose lines start with `margin`. */
  when(condition: string, statement: string, margin: string, style: Style): string;
  /** Tests of whether a value is fit for use, each with its opposite. */
  checks(value: string, style: Style): Check[];
  /** Null if it is no plain string, such as one with a substitution. */
  readString(node: SyntaxNode): string | null;
  writeString(value: string): string;
  /** The kinds of node that declare a variable or a function. */
  declarations: readonly string[];
  /** The variables that a node declares, without looking below it. */
  declares(node: SyntaxNode): SyntaxNode[];
  /** Whether the literals in and below a node of a program are inputs, what is expected of them, or neither. */
  purpose(node: SyntaxNode): 'expected' | 'plumbing' | null;
}

/** Turns the kinds of node that have each role into `Grammar.roles`. */
export const rolesByKind = (kinds: Partial<Record<Role, string[]>>): Grammar['roles'] =>
  Object.fromEntries(Object.entries(kinds).flatMap(([role, names]) => names.map((kind) => [kind, role as Role])));

export const roleOf = (grammar: Grammar, node: SyntaxNode | null | undefined): Role | undefined =>
  node?.isNamed() ? grammar.roles[String(node.kind())] : undefined;

/** Nodes are new objects each time that they are reached, so they are compared by id. */
export const isSame = (a: SyntaxNode | null | undefined, b: SyntaxNode | null | undefined) => !!a && a.id() === b?.id();

export const swap = (a: SyntaxNode, b: SyntaxNode) => [replace(a, b.text()), replace(b, a.text())];

/** Takes one item out of a list of arguments, elements or pairs, with its comma. */
export function withoutItem(items: readonly SyntaxNode[], at: number): Splice {
  const [before, item, after] = [items[at - 1], items[at], items[at + 1]].map((node) => node && spanOf(node));
  if (!item) throw new RangeError(`There is no item ${at}.`);
  if (after) return { start: item.start, end: after.start, text: '' };
  return { start: before?.end ?? item.start, end: item.end, text: '' };
}
