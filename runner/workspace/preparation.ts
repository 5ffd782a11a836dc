import { detectProject } from './detect/detect-project';
import type { JobEnvironment } from './job-environment';
import { PROJECT_SUPPORT } from './project-support';

export interface Preparation {
  setup: string | undefined;
  build: string | undefined;
  /** A detected set-up is known to be only about dependencies, whatever else it leaves behind. */
  setupIsDetected: boolean;
}

/**
 * How a commit is made ready. An older one may be from before the project had its build script, its lock file or its
 * package manager: it gets what is detected in it, wherever the base's command was detected too or plainly cannot work.
 * A patch never has a say.
 */
export async function preparationFor(
  { base, config, detected, trees }: JobEnvironment,
  commit: string,
): Promise<Preparation> {
  const ofBase = {
    setup: config.setup,
    build: config.build,
    setupIsDetected: config.setup === detected.commands.setup,
  };
  if (commit === base) return ofBase;

  const sources = await trees.sources(commit, config.workdir);
  const { commands } = await detectProject(sources);
  const detectAgain = async (step: 'setup' | 'build') =>
    config[step] === detected.commands[step] ||
    (await Promise.all(PROJECT_SUPPORT.map(async ({ cannotRun }) => cannotRun?.(config[step] ?? '', sources)))).some(
      Boolean,
    );
  return {
    ...ofBase,
    ...((await detectAgain('setup')) && { setup: commands.setup, setupIsDetected: true }),
    ...((await detectAgain('build')) && { build: commands.build }),
  };
}
