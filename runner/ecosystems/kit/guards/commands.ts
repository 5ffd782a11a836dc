/** The named commands of one manifest. */
export interface PackageScripts {
  commands: Record<string, string>;
  /** The names of those that a line runs, in order. Empty if it does anything else. */
  runBy(line: string): string[];
  /** The names of all that some command lines may lead to. */
  reachedFrom(commandLines: string[]): string[];
}

/** What commands are made of, and what they print and leave behind. */
export interface CommandRules {
  scripts?: { manifest: string; read(text: string): PackageScripts };
  /** The names of its lint, format and type checkers. */
  checkers?: RegExp;
  /** Words that come before the name of the tool that does the work. */
  launchers?: RegExp;
  /** Words that come before a file that is run. */
  interpreters?: RegExp;
  /** Matches a script that can reach the project without calling it: by a process, a request or a file. */
  reachesOut?: RegExp;

  /** The name of the folders in a checkout that hold installed packages. */
  installFolder?: string;
  /** The names of folders that any run may write to. */
  byProducts?: RegExp;
  /** The same for names that source may have too, and that count only beside such a file. */
  buildFolders?: { name: RegExp; beside: RegExp }[];

  /** Matches a trimmed line of output that does not say what went wrong: a stack frame or a tally. */
  outputNoise?: RegExp;
  /** Matches a trimmed line that a launcher prints around a failed command, and that is none of its complaints. */
  launcherOutput?: RegExp;
  /** Matches a trimmed line of output which shows that a run checked nothing. */
  nothingChecked?: RegExp;
  /** What stands before and after the line's number behind a path in a stack frame, where that is not two colons. */
  aroundLineNumber?: { before: string; after: string };
}
