import { posix } from 'node:path';
import { COMMAND_NAMES, type Inspection, type ProjectConfig } from '@/lib/contracts/project-config';
import { DEFAULT_CAPS } from '@/lib/domain/runners/caps';
import { TIMEOUTS } from '@/lib/domain/defaults';
import type { Config } from '@/runner/ecosystems/kit/workspace';
import { Blocked } from '../job/blocked';
import { detectProject } from './detect/detect-project';
import { parseConfigFile } from './parse-config-file';
import { readRpSettings } from './read-rp-settings';
import type { Trees } from './trees';

const CONFIG_FILES = ['.inquest.yml', '.inquest.yaml'];
const DEFAULTS = { services: [], ...DEFAULT_CAPS, network: false, parallel: true };

/** The project's settings over its `.inquest.yml` over its `.rp.yml` over what is detected, all as of `base`. */
export async function readConfig(trees: Trees, base: string, settings: ProjectConfig) {
  const root = await trees.sources(base, '.');
  const name = CONFIG_FILES.find(root.has);
  const own = name ? parseConfigFile(name, await trees.bytes(`${base}:${name}`)) : {};

  const workdir = posix.join(settings.workdir ?? own.workdir ?? '.', '.').replace(/\/$/, '');
  const sources = await trees.sources(base, workdir);
  if (workdir !== '.' && sources.files.length === 0) {
    const where = settings.workdir ? "the project's settings" : name;
    throw new Blocked(`The working folder "${workdir}" is not in the repository. Correct "workdir" in ${where}.`);
  }
  const detected = await detectProject(sources);
  const file = { ...(await readRpSettings(root, workdir)), ...own };

  const config: Config = {
    ...DEFAULTS,
    ...(detected.testReport && { testReport: detected.testReport }),
    ...file,
    ...Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)),
    workdir,
    env: { ...file.env, ...settings.env },
    timeouts: { ...TIMEOUTS, ...file.timeouts, ...settings.timeouts },
  };
  const commands: Inspection['commands'] = {};
  for (const key of COMMAND_NAMES) {
    const fallback = file[key] ?? detected.commands[key];
    if (fallback?.trim()) commands[key] = { command: fallback, source: key in file ? 'file' : 'detected' };
    const command = settings[key] ?? fallback;
    if (command?.trim()) config[key] = command;
    else delete config[key];
  }
  return { config, detected, commands };
}
