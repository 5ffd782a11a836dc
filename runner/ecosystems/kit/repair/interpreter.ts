import { readFileSync } from 'node:fs';

/** How a language runs many trials in one process. */
export interface Interpreter {
  /** Matches the shell line that feeds a here-document to this language's interpreter. */
  command: RegExp;
  /** The path by which a here-document's text is parsed. */
  programPath: string;
  /** The host's files by name, its main one first. It reads a `HostJob` from the file named by `INQUEST_JOB`. */
  host(): Record<string, string>;
  /** Takes the here-document's place, and starts the host named by `INQUEST_HOST`. */
  launcher: string;
  env: Record<string, string>;
  buildInMemory?: InMemoryBuild;
}

/** Stands in for a build that turns each source file into one output file. */
export interface InMemoryBuild {
  /** Which of the files that a host loads is built from this one. */
  outputOf(file: string, loaded: readonly string[]): string | null;
  /** `output` is what the real build made of the unedited source, and shows the format. */
  compile(source: string, output: string): string;
}

export const hostFiles = (folder: URL, names: string[]) => () =>
  Object.fromEntries(names.map((name) => [name, readFileSync(new URL(name, folder), 'utf8')]));

/** Code that calls the project: a reproducer's own, a test's, or a variation of either. */
export interface Program {
  source: string;
  /** The file that it pretends to be, from the repository root. Null for standard input. */
  file: string | null;
}
