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

/** A reproducer that is one here-document for an interpreter that we know. */
export interface EmbeddedProgram<Language> {
  language: Language;
  source: string;
  /** The same script around another here-document, so with the same folder, variables and interpreter. */
  scriptWith(source: string): string;
}

/** Only a quoted delimiter keeps the shell from rewriting the text. */
const OPENING = /<<\s?(['"])(\w+)\1/;

export function findProgram<Language extends { interpreter: Interpreter }>(
  script: string,
  languages: readonly Language[],
): EmbeddedProgram<Language> | null {
  const lines = script.split('\n');
  const opening = lines.findIndex((line) => OPENING.test(line));
  const command = lines[opening] ?? '';
  const closing = lines.indexOf(OPENING.exec(command)?.[2] ?? '', opening + 1);
  const language = languages.find(({ interpreter }) => interpreter.command.test(command));
  if (!language || closing < 0) return null;
  // Where more commands follow, the script's verdict is not the program's alone.
  if (lines.slice(closing + 1).some((line) => !/^\s*(?:#|$)/.test(line))) return null;
  return {
    language,
    source: lines.slice(opening + 1, closing).join('\n'),
    scriptWith: (source) => [...lines.slice(0, opening + 1), source, ...lines.slice(closing)].join('\n'),
  };
}
