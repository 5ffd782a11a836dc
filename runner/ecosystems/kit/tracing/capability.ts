/** Programs of ours that run inside the processes of a project's command, before the project's own code. */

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
   * - `silenced` prints the errors that a script catches, and the error output that it captures.
   */
  tracers: Partial<Record<TracerName, URL>>;
  /** Matches a script that uses the assertions which `endings` counts. */
  countedAssertions?: RegExp;
  /** A program cut down to the steps in which the project has no part. Empty if it calls nothing of the project. */
  ownSteps?(source: string): string;
}
