import { execFile } from 'node:child_process';

const PROBE_MS = 30_000;

/**
 * The environment of the programs that build a sandbox. They run outside it, so nothing from a project is in here:
 * its PATH or LD_PRELOAD would be a way out.
 */
export const launcherEnv = () =>
  ({
    PATH: `${process.env.PATH ?? '/usr/bin:/bin'}:/usr/sbin:/sbin`,
  }) as Partial<NodeJS.ProcessEnv> as NodeJS.ProcessEnv;

/** Tries a command. Gives null if it works, and otherwise what went wrong. */
export function probe([file = '', ...args]: string[], cwd: string): Promise<string | null> {
  return new Promise((resolve) => {
    execFile(file, args, { cwd, env: launcherEnv(), timeout: PROBE_MS }, (error, _, stderr) => {
      resolve(error && (stderr.trim() || (error.code === 'ENOENT' ? `${file} is not installed` : `${file} failed`)));
    });
  });
}
