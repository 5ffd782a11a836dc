import { isKind, partsOf, walk, type SyntaxNode } from '@/runner/syntax';

/** A name stands for an expression or an imported module, or for a property of either. */
export interface Binding {
  from: SyntaxNode | string;
  keys: string[];
}

export type Bound = [name: string, binding: Binding];

export interface CatchClause {
  /** The names of the errors that it is declared for. */
  types: string[];
  /** The names by which the body knows the error. */
  names: string[];
  body: SyntaxNode | null;
}

/** What a node may be, beyond the roles of a language's grammar. */
export type Construct =
  | 'wrapper' // stands for its first part, as brackets or a cast do
  | 'joined strings'
  | 'text' // a stretch of a string
  | 'quote'
  | 'regex'
  | 'property'
  | 'keyword' // one that is read or called like a name
  | 'holder' // gives a value the name in its first part
  | 'iteration'
  | 'case'
  | 'alternatives' // of one case
  | 'list pattern'
  | 'try'
  | 'finally'
  | 'decorator';

/** Reads the syntax trees of its own files. Without it, a patch to them is judged by `signs` alone. */
export interface TreeReader {
  /** The parser's names for each construct. */
  kinds: Partial<Record<Construct, string[]>>;
  /** The names that one node binds. */
  bindingsAt(node: SyntaxNode): Bound[];
  catchClauseAt(node: SyntaxNode): CatchClause | null;
  /** The name of a test framework's global, if the node asks whether that exists. */
  testGlobalAt?(node: SyntaxNode): string | null;
  /** A data file as code of this language, since a table may be kept in one. */
  dataAsCode?(path: string, text: string): { path: string; text: string } | null;
}

/** The ways in which code can ask how it is being run, in the order in which they are tried. */
export const READ_KINDS = [
  'variable',
  'program',
  'arguments',
  'modules',
  'stack',
  'maybe a stack',
  'test global',
  'setting',
] as const;
export type ReadKind = (typeof READ_KINDS)[number];

/** The names in a language's library. A dotted name is matched after imports and variables have been resolved. */
export interface CodeRules {
  tree?: TreeReader;

  /** Dotted names. A pattern's first or second group is the name of the variable, setting or global. */
  reads?: Partial<Record<ReadKind, RegExp>>;
  /** Matches text that may hold such a read. Apart from `\b`, it is a POSIX extended pattern too. */
  mayReadSurroundings?: RegExp;
  /** The names of its test runners, and of a script that has no file. It must also be a Python pattern. */
  runnerNames?: RegExp;
  /** Variables that only its test runners set. It must also be a Python pattern. */
  runnerVariables?: RegExp;
  /** Variables that its tools switch on. It must also be a Python pattern. */
  switchVariables?: RegExp;
  /** The usual variables that name a mode, such as production. */
  modeVariables?: string[];
  /** Variables that name a tool's own environment, and no mode. It must also be a Python pattern. */
  toolEnvironments?: RegExp;
  /** A program that takes a here-document's place, and runs the one in `INQUEST_PROGRAM` from a file. */
  asFile?: URL;
  /** Code that runs `example` so many times. A round prints its error, if any, then `mark` and a random number. */
  repeat?(example: string, times: number, mark: string): string;

  /** Functions that import a module by its name. */
  importers?: RegExp;
  /** Matches an expression that takes the place of an import statement. */
  importCall?: RegExp;
  /** What may stand before the name of a built-in module. */
  builtinPrefix?: RegExp;
  /** Dotted names that mean the same without their first part. */
  globalAliases?: RegExp;
  /** Functions that look up their second argument in their first. */
  propertyReaders?: RegExp;
  /** Methods that look up their argument in their own object. */
  lookUpMethods?: RegExp;
  /** Functions that look up their argument in some object, with that object's path. */
  getters?: Record<string, string[]>;
  patternCompilers?: RegExp;
  /** Functions that make a table of a collection. */
  tableMakers?: RegExp;
  /** Matches an expression that makes a fixed value, such as an empty collection. */
  fixedValues?: RegExp;
  /** Matches a value that any code compares with, whatever a report says. */
  commonValues?: RegExp;
  /** Methods that look for their argument in a value, or compare the two. */
  searchMethods?: RegExp;
  /** Methods that give a text in another case. The name of one that gives lower case holds "lower". */
  caseMethods?: RegExp;
  /** Methods that put their arguments at the end of a text. */
  appendMethods?: RegExp;
  /** Functions that make a text of character codes. */
  characterMakers?: RegExp;

  /** The names of the types that every error has. */
  anyError?: RegExp;
  /** The names of the errors that the language raises for a mistake in the code. */
  faults?: RegExp;
  /** Matches output that names an error which only a crash raises. */
  crashes?: RegExp;
  /** Where a catch has no type: functions that throw one documented error for bad input. */
  throwsOneError?: RegExp;
  /** Functions that swallow the errors whose types they are given. */
  errorSuppressors?: RegExp;
  /** Methods that take a function to handle an error, with its place among their arguments. */
  errorCallbacks?: Record<string, number>;
  /** Functions and modules that print or log. */
  loggers?: RegExp;
}

export const isName = (node: SyntaxNode) => String(node.kind()).includes('identifier');

export const namesIn = (node: SyntaxNode | null | undefined) =>
  node ? [...walk(node)].filter(isName).map((part) => part.text()) : [];

/** The name of each error type in an expression that lists one or more. */
export const errorTypesIn = (node: SyntaxNode | undefined): string[] =>
  node && isKind(node, 'tuple', 'parenthesized_expression')
    ? partsOf(node).flatMap(errorTypesIn)
    : namesIn(node).slice(-1);
