/** Programs of ours that run inside the processes of a project's command, before the project's own code. */

import type { SyntaxNode } from '@/runner/syntax';

export interface PreloadRequest {
  programs: URL[];
  /** JSON that each program finds beside itself, as `settings.json`. */
  settings?: string;
  /** Where the command sees the files. */
  folder: string;
  /** The variables that the command has so far. */
  env: Record<string, string>;
}

export type TracerName = 'checks' | 'endings' | 'errors' | 'production' | 'silenced';

export interface Tracing {
  /** What runs the programs, as messages name it. */
  runtime: string;
  /** The files, by their paths in `folder`, and the variables with which every process runs the programs in turn. */
  preload(request: PreloadRequest): { files: Record<string, string>; env: Record<string, string> };
  /**
   * - `checks` notes which of a reproducer's checks were reached. Its settings are in `INQUEST_CHECKS`.
   * - `endings` plants a failure at a program's end. Its settings are in `INQUEST_PLANTED`.
   * - `errors` notes every error that is thrown through the project's code.
   * - `production` hides from the project's code that it is being tested.
   * - `silenced` adds each error's trace to the file `log` as a line of JSON, and prints the error output that is captured.
   */
  tracers: Partial<Record<TracerName, URL>>;
  /** Matches a script that uses the assertions which `endings` counts. */
  countedAssertions?: RegExp;
  /** How to read and run a program that a reproducer holds. */
  inline?: {
    /** The command that takes a program as its next argument. */
    command: string;
    parse(source: string): SyntaxNode | null;
    /** Whether an error that looks like a mistyped method may as well come from a value of the wrong type. */
    mayBeWrongValue?(error: string): boolean;
    /** The program cut down to the steps in which the project has no part. Empty if it calls nothing of the project. */
    ownSteps(root: SyntaxNode): string;
  };
}
