import { execa } from 'execa';

const PROBE_MS = 30_000;

/**
 * The environment of the programs that build a sandbox. They run outside it, so nothing from a project is in here:
 * its PATH or LD_PRELOAD would be a way out.
 */
export const launcherEnv = () =>
  ({
    PATH: `${process.env.PATH ?? '/usr/bin:/bin'}:/usr/sbin:/sbin`,
  }) as Partial<NodeJS.ProcessEnv> as NodeJS.ProcessEnv;

/** Runs one of those programs to its end. A failure is in the result, and is not thrown. */
export const runOnHost = (
  [file = '', ...args]: string[],
  options: { cwd?: string; timeout?: number; stderr?: 'ignore' },
) => execa(file, args, { env: launcherEnv(), extendEnv: false, stdin: 'ignore', reject: false, ...options });

/** Tries a command. Gives null if it works, and otherwise what went wrong. */
export async function probe(argv: string[], cwd: string): Promise<string | null> {
  const { failed, code, stderr } = await runOnHost(argv, { cwd, timeout: PROBE_MS });
  return failed ? stderr?.trim() || `${argv[0]} ${code === 'ENOENT' ? 'is not installed' : 'failed'}` : null;
}
