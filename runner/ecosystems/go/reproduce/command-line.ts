import { posix } from 'node:path';
import type { BuiltProgram, CommandLine } from '@/runner/ecosystems/kit/reproduce/command-line';
import { textsMatching } from '@/runner/ecosystems/kit/reproduce/project-search';
import { escapePattern } from '@/runner/ecosystems/kit/reproduce/source-text';
import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';
import { quote } from '@/runner/sandbox/shell';
import { likelyName, openProject } from './project';

async function builtPrograms(workspace: ProjectAtBase): Promise<BuiltProgram[]> {
  const mains = (await openProject(workspace))?.packages.filter(({ name }) => name === 'main') ?? [];
  const readers = mains.length > 0 ? await textsMatching(workspace, 'os\\.Stdin|InOrStdin', '*.go') : [];
  return mains.map(({ folder, path, module }) => {
    const name = folder === module.folder ? likelyName(path) : posix.basename(folder);
    const spellings = [folder === '.' ? '.' : `./${folder}`, path].map(escapePattern).join('|');
    const target = quote(`./${posix.relative(module.folder, folder)}`);
    return {
      name,
      build: `(cd ${quote(module.folder)} && go build -o "$programs/${name}" ${target})`,
      launcher: new RegExp(String.raw`\bgo run (?:${spellings})/?(?:@\S+)?(?=\s|$)`, 'g'),
      readsInput: readers.some((reader) => posix.dirname(reader.path) === folder),
    };
  });
}

export const goCommandLine: CommandLine = {
  installers: ['go'],
  builds: /^go build(?! -o)[^;&|]*$/,
  builtPrograms,
  testFilter(command, name) {
    const pattern = name.split('/').map((part) => `^${escapePattern(part)}$`);
    return command.startsWith('go test ') ? `-v -run ${quote(pattern.join('/'))}` : null;
  },
};
