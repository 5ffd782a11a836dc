/** How a language's code, values and errors look in a report. A report may quote any, so its readers ask them all. */
export interface Notation {
  /** The first line of a session in its REPL. */
  startsSession?: RegExp;
  /** A line that only code has: a declaration, an import or a definition. */
  statement?: RegExp;
  /** A line with a call that is never a result, such as a print. */
  typicalCall?: RegExp;
  /** A command that only runs one of its files. The groups are the file's name and its extension. */
  runsFile?: RegExp;
  /** A code span that is a command line, although it has no option. */
  command?: RegExp;
  /** The names, in lower case, of its runtime and tools, whose versions are not the project's. */
  products?: readonly string[];
  /** The environment variables that commonly change a result. */
  variables?: readonly string[];
  /** How it writes its kinds of null, and true and false. */
  nothing: readonly string[];
  booleans: readonly [string, string];
  /** The literal for an "empty list" and the like, by the noun. */
  empty?: Record<string, string>;
  /** What its REPL shows for a statement that has no result. */
  noResult?: RegExp;
  /** The first line of a stack trace that ends with its error. */
  traceHead?: RegExp;
  /** A line of a stack trace that starts with its error. */
  traceLine?: RegExp;
  /** Reads the error in its runtime's output, where no line of the form `NameError: message` gives it. */
  errorIn?(output: string): { name: string | null; message: string | null } | null;
  /** What its REPL or a test runner puts before an error's name. */
  errorPrefix?: RegExp;
  /** Code that prints or checks a result. */
  showsResult?: RegExp;
  /** An expression that only shows which release is in use. */
  showsVersion?: RegExp;
  /** The keyword that may start an assignment. */
  declaration?: RegExp;
  typeName?: RegExp;
  /** The name of a function that gives text. */
  givesText?: RegExp;
  /** The name of a function that writes a value out as code, so that a string comes with its quotes. */
  writesOut?: RegExp;
  /** The same for one that also escapes characters which a literal would keep. */
  escapes?: RegExp;
  /** A value as it is printed, where that has no brackets around it. */
  printedObject?: RegExp;
  /** A printed value that holds a function. */
  holdsFunction?: RegExp;
  /** A printed collection that no literal equals. */
  specialCollection?: RegExp;
}
