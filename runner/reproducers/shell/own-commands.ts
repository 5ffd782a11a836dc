import { posix } from 'node:path';
import { z } from 'zod';
import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';
import { quote } from '@/runner/sandbox/shell';

const Manifest = z.object({ name: z.string().catch(''), bin: z.union([z.string(), z.record(z.string(), z.string())]) });

function nodeCommands(manifest: string, folder: string): [string, string][] {
  try {
    const { name, bin } = Manifest.parse(JSON.parse(manifest));
    const entries = typeof bin === 'string' ? [[posix.basename(name), bin] as const] : Object.entries(bin);
    return entries.map(([command, file]) => [command, `node "$root"/${quote(posix.join(folder, file))}`]);
  } catch {
    return [];
  }
}

function pythonCommands(manifest: string, folder: string): [string, string][] {
  const section = /^\[(?:project|tool\.poetry)\.scripts\]\s*\n([^[]*)/m.exec(manifest)?.[1] ?? '';
  return [...section.matchAll(/^"?([\w.-]+)"? *= *['"]([\w.]+):(\w+)['"]/gm)].map(([, name = '', module, main]) => [
    name,
    `python3 -c "import sys; sys.path[:0] = ['$root/${folder}/src', '$root/${folder}']; sys.argv[0] = '${name}'; from ${module} import ${main}; sys.exit(${main}())"`,
  ]);
}

/** The programs that installing the project would give, each with the command that runs it from the checkout at `$root`. */
export async function ownCommands({ repository, base }: ProjectAtBase, files: string[]): Promise<Map<string, string>> {
  const commands = new Map([['python', 'python3']]);
  const manifests = files.filter(
    (file) => /^(?:[\w@.-]+\/){0,3}(?:package\.json|pyproject\.toml)$/.test(file) && !file.includes('node_modules/'),
  );
  for (const file of manifests.slice(0, 100)) {
    const read = file.endsWith('.json') ? nodeCommands : pythonCommands;
    for (const [name, command] of read((await repository.readFile(base, file)) ?? '', posix.dirname(file))) {
      if (/^\w[\w.-]*$/.test(name)) commands.set(name, command);
    }
  }
  return commands;
}
