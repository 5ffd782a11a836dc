import { detectProject } from './detect/detect-project';
import type { Sources } from '../ecosystems/kit/project/capability';
import { asObject, parseObject } from '../ecosystems/kit/project/sources';
import type { Site } from './site';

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
export async function preparationFor({ base, config, detected, trees }: Site, commit: string): Promise<Preparation> {
  const ofBase = {
    setup: config.setup,
    build: config.build,
    setupIsDetected: config.setup === detected.commands.setup,
  };
  if (commit === base) return ofBase;

  const sources = await trees.sources(commit, config.workdir);
  const { commands } = await detectProject(sources);
  const detectAgain = async (step: 'setup' | 'build') =>
    config[step] === detected.commands[step] || (await lacksWhatItNeeds(sources, config[step] ?? ''));
  return {
    ...ofBase,
    ...((await detectAgain('setup')) && { setup: commands.setup, setupIsDetected: true }),
    ...((await detectAgain('build')) && { build: commands.build }),
  };
}

async function lacksWhatItNeeds(sources: Sources, command: string): Promise<boolean> {
  const script = /^(?:npm|pnpm|yarn|bun) run ([\w:.-]+)$/.exec(command)?.[1];
  if (script) return !(script in asObject(parseObject(await sources.read('package.json')).scripts));
  if (!/^npm ci(?: --[\w=-]+)*$/.test(command)) return false;
  for (let folder: Sources | null = sources; folder; folder = folder.parent()) {
    if (folder.has('package-lock.json') || folder.has('npm-shrinkwrap.json')) return false;
  }
  return true;
}
