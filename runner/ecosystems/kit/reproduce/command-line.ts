import type { ProjectAtBase } from '../workspace';

/** One of the project's programs that must be compiled. */
export interface BuiltProgram {
  name: string;
  /** Run in the repository root, it leaves the program under its name in the folder `$programs`. */
  build: string;
  /** A global pattern for other commands that run it. */
  launcher?: RegExp;
  /** Whether it may take a document on its standard input. */
  readsInput: boolean;
}

/** An ecosystem's tools as they are typed in a shell. */
export interface CommandLine {
  /** Its package managers. The checkout is installed already, so their `install`, `list` and the like are dropped. */
  installers: readonly string[];
  /** Other commands that people type on the way to the bug. */
  preliminary?: RegExp;
  /** A command that starts a project's server. */
  startsServer?: RegExp;
  /** For `grep -E`: the error of code that does not load. */
  loadError?: string;
  /** Commands that may go by another name on a runner. */
  aliases?: Record<string, string>;
  /** A global pattern for a command that fetches and runs a package's program, whose name is its first group. */
  packageRunner?: RegExp;
  /** The programs that installing a package gives, each with the command that runs it from the checkout at `$root`. */
  programs?: { isManifest(path: string): boolean; read(manifest: string, folder: string): [string, string][] };
  builtPrograms?(project: ProjectAtBase): Promise<BuiltProgram[]>;
  /** A command that only builds those. */
  builds?: RegExp;
  /** A command that prints lines of its own up to `lastLine` (for `grep`), unless it has the `quiet` option (global). */
  buildsAndRuns?: { command: RegExp; quiet: RegExp; lastLine: string };
  /** The arguments that narrow a test command to one test, if no framework knows them. Null for other commands. */
  testFilter?(command: string, name: string): string | null;
}
