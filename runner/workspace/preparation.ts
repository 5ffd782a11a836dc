import type { Sources } from '@/runner/ecosystems/kit/project/capability';
import { detectProject } from './detect/detect-project';
import type { JobEnvironment } from './job-environment';
import { PROJECT_SUPPORT } from './project-support';

export interface Preparation {
  setup: string | undefined;
  build: string | undefined;
  /** A detected set-up is known to be only about dependencies, whatever else it leaves behind. */
  setupIsDetected: boolean;
}

type Step = 'setup' | 'build';

async function cannotRun(command: string, sources: Sources): Promise<boolean> {
  for (const support of PROJECT_SUPPORT) if (await support.cannotRun?.(command, sources)) return true;
  return false;
}

/**
 * How a commit is made ready. An older one may be from before the project had its build script, its lock file or its
 * package manager: it gets what is detected in it, wherever the base's command was detected too or plainly cannot work.
 * A patch never has a say.
 */
export async function preparationFor(job: JobEnvironment, commit: string): Promise<Preparation> {
  const { base, config, detected, trees } = job;
  const wasDetected = (step: Step) => config[step] === detected.commands[step];
  const ofBase = { setup: config.setup, build: config.build, setupIsDetected: wasDetected('setup') };
  if (commit === base) return ofBase;

  const sources = await trees.sources(commit, config.workdir);
  const { commands } = await detectProject(sources);
  const detectAgain = async (step: Step) => wasDetected(step) || cannotRun(config[step] ?? '', sources);
  return {
    ...ofBase,
    ...((await detectAgain('setup')) && { setup: commands.setup, setupIsDetected: true }),
    ...((await detectAgain('build')) && { build: commands.build }),
  };
}

/** What is detected in a commit, if `setup` is its detected set-up. One that a person wrote is run as it is. */
export async function detectedSetup({ base, config, detected, trees }: JobEnvironment, commit: string, setup: string) {
  const found = commit === base ? detected : await detectProject(await trees.sources(commit, config.workdir));
  return found.commands.setup === setup ? found : null;
}
