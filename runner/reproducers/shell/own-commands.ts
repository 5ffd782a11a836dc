import { posix } from 'node:path';
import { languagesWith } from '@/runner/ecosystems';
import type { BuiltProgram } from '@/runner/ecosystems/kit/reproduce/command-line';
import { escapePattern } from '@/runner/ecosystems/kit/reproduce/source-text';
import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';
import type { Step } from './commands';

const MAX_MANIFESTS = 100;
const NAME = /^\w[\w.-]*$/;

/** The programs that installing the project would give. */
export interface OwnCommands {
  /** By name, the command that runs each from the checkout at `$root`. */
  scripts: Map<string, string>;
  built: BuiltProgram[];
}

export async function ownCommands(project: ProjectAtBase, files: string[]): Promise<OwnCommands> {
  const { repository, base } = project;
  const tools = languagesWith('commandLine');
  const scripts = new Map<string, string>();
  const manifests = files
    .filter((file) => /^(?:[\w@.-]+\/){0,3}[^/]+$/.test(file))
    .flatMap((file) => tools.flatMap(({ programs }) => (programs?.isManifest(file) ? [{ file, programs }] : [])));
  for (const { file, programs } of manifests.slice(0, MAX_MANIFESTS)) {
    for (const [name, command] of programs.read((await repository.readFile(base, file)) ?? '', posix.dirname(file))) {
      if (NAME.test(name)) scripts.set(name, command);
    }
  }
  const all = (
    await Promise.all(tools.map(async ({ builtPrograms }) => (await builtPrograms?.(project)) ?? []))
  ).flat();
  const built = all.filter(({ name }, at) => NAME.test(name) && all.findIndex((one) => one.name === name) === at);
  // A package that is published beside a compiled program mostly only downloads that.
  for (const { name } of built) scripts.delete(name);
  return { scripts, built };
}

export const namesOf = ({ scripts, built }: OwnCommands) => [...scripts.keys(), ...built.map(({ name }) => name)];

/** Matches a word where the shell would take it for a command. */
export const asCommand = (word: string) =>
  new RegExp(
    String.raw`(?<=(?:^|[|;&(])\s{0,8}(?:(?:\w{1,40}=\S{0,200}|time|env|xargs|timeout \S{1,9}) ){0,4})(?:${word})(?=[\s;|)<]|$)`,
    'gm',
  );

export const calls = (code: string, name: string) => asCommand(escapePattern(name)).test(code);

export const builtFor = (steps: Step[], { built }: OwnCommands) =>
  built.filter(({ name }) => steps.some(({ code }) => calls(code, name)));

/** The session with the project's own programs in place of those that it would fetch, or that the reporter has built. */
export function withOwnCommands(code: string, { scripts, built }: OwnCommands, files: Set<string>): string {
  const tools = languagesWith('commandLine');
  let text = code;
  for (const { packageRunner, buildsAndRuns } of tools) {
    if (packageRunner)
      text = text.replace(packageRunner, (whole, name: string) =>
        namesOf({ scripts, built }).includes(name) ? name : whole,
      );
    if (buildsAndRuns) text = text.replace(buildsAndRuns.quiet, '');
  }
  for (const { name, launcher } of built) {
    const atPath = asCommand(String.raw`(?:[\w.~$/-]{0,200}/)?${escapePattern(name)}(?:\.exe)?`);
    text = text.replace(atPath, (path) => (path.includes('/') && files.has(posix.normalize(path)) ? path : name));
    if (launcher) text = text.replace(launcher, name);
  }
  return text;
}

/** The script builds the programs that it runs, and so needs no step for that. */
export function withoutBuilds(steps: Step[], commands: OwnCommands): Step[] {
  const isBuild = ({ code }: Step) => languagesWith('commandLine').some(({ builds }) => builds?.test(code));
  return builtFor(steps, commands).length > 0 ? steps.filter((step) => !isBuild(step)) : steps;
}
