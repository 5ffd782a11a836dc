import { posix } from 'node:path';
import type { BuiltProgram, CommandLine } from '@/runner/ecosystems/kit/reproduce/command-line';
import { textsMatching } from '@/runner/ecosystems/kit/reproduce/project-search';
import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';
import { quote } from '@/runner/sandbox/shell';
import { manifestsOf } from './project';

async function builtPrograms(workspace: ProjectAtBase): Promise<BuiltProgram[]> {
  const files = await workspace.repository.listFiles(workspace.base);
  const manifests = await manifestsOf(workspace, files);
  const readers = manifests.length > 0 ? await textsMatching(workspace, 'stdin\\(\\)', '*.rs') : [];
  return manifests.flatMap(({ folder, manifest }) => {
    const own = manifest.package.name;
    const found = files.flatMap((file) => {
      const [path, name = own] =
        /^src\/(?:main|bin\/([\w-]+)(?:\/main)?)\.rs$/.exec(posix.relative(folder, file)) ?? [];
      const isListed = manifest.bin.some((one) => one.name === name || one.path === path);
      return path && !isListed ? [{ name, 'required-features': [] }] : [];
    });
    return [...manifest.bin, ...found].map(({ name, 'required-features': features }) => {
      const options = [
        folder !== '.' && `--manifest-path ${quote(`${folder}/Cargo.toml`)}`,
        `--workspace --bin ${name}`,
        features.length > 0 && `--features ${quote(features.join(','))}`,
      ];
      // Only Cargo knows its target folder.
      const built = `cargo build --offline --quiet ${options.filter(Boolean).join(' ')} --message-format=json-render-diagnostics | sed -n 's/.*"executable":"\\([^"]*\\)".*/\\1/p'`;
      return {
        name,
        build: `built=$(${built}) && [ -x "$built" ] && ln -s "$built" "$programs/${name}"`,
        readsInput: readers.some(({ path }) => path.startsWith(posix.join(folder, 'src/'))),
      };
    });
  });
}

export const rustCommandLine: CommandLine = {
  installers: ['cargo'],
  builds: /^cargo b(?:uild)?\b[^;&|]*$/,
  builtPrograms,
  loadError: '^error: could not compile',
  buildsAndRuns: {
    command: /\bcargo (?:\+\S+ )?(?:(?:-q|--quiet) )?r(?:un)?\b/,
    // Told to be quiet, it would still repeat the compiler's warnings, with nothing to mark their end.
    quiet: /(?<=\bcargo (?:(?!-- )[^|;&\n]){0,200})(?<= )(?:-q|--quiet)(?: |$)/gm,
    lastLine: '^ *Running `',
  },
};
