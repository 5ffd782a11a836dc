/** How one language shows in a report. A report may quote any language, so the readers take those of all. */
export interface ReportNotation {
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
}

export type Notations = readonly ReportNotation[];
