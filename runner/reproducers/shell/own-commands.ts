import { posix } from 'node:path';
import { languagesWith } from '@/runner/ecosystems';
import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';

const MAX_MANIFESTS = 100;

/** The programs that installing the project would give, each with the command that runs it from the checkout at `$root`. */
export async function ownCommands({ repository, base }: ProjectAtBase, files: string[]): Promise<Map<string, string>> {
  const tools = languagesWith('commandLine');
  const commands = new Map(tools.flatMap(({ aliases = {} }) => Object.entries(aliases)));
  const manifests = files
    .filter((file) => /^(?:[\w@.-]+\/){0,3}[^/]+$/.test(file))
    .flatMap((file) => tools.flatMap(({ programs }) => (programs?.isManifest(file) ? [{ file, programs }] : [])));
  for (const { file, programs } of manifests.slice(0, MAX_MANIFESTS)) {
    for (const [name, command] of programs.read((await repository.readFile(base, file)) ?? '', posix.dirname(file))) {
      if (/^\w[\w.-]*$/.test(name)) commands.set(name, command);
    }
  }
  return commands;
}

/** The session with the project's own programs in place of the published ones that it would fetch. */
export const withOwnCommands = (code: string, commands: Map<string, string>) =>
  languagesWith('commandLine')
    .flatMap(({ packageRunner }) => packageRunner ?? [])
    .reduce((text, runner) => text.replace(runner, (whole, name: string) => (commands.has(name) ? name : whole)), code);
