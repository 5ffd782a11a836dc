import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { remember } from '@/runner/job/remember';
import type { JobEnvironment } from '../job-environment';
import { DEPENDENCY_RULES, PACKAGES_FOLDERS } from '../project-support';

/** Files that decide what a set-up installs. */
const MANIFESTS = [/\.tool-versions/, ...DEPENDENCY_RULES.flatMap(({ manifests }) => manifests ?? [])];
const MANIFEST = new RegExp(`(?:^|/)(?:${MANIFESTS.map(({ source }) => source).join('|')})$`);

export const isManifest = (path: string) => MANIFEST.test(path);

export const sha256 = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 32);

/** Two trees with the same key get the same dependencies from the same set-up command. */
export function createCacheKeys({ config, sandbox, secrets, toolchainPath, trees }: JobEnvironment) {
  const digests = DEPENDENCY_RULES.flatMap(({ digest }) => digest ?? []).map(({ files, of }) => ({
    files,
    ofBlob: remember(2000, async (blob: string) => {
      const { text, localPackages } = of(await trees.text(blob));
      return { text: sha256(text), localPackages };
    }),
  }));
  const machine = [process.version, process.arch, sandbox.kind === 'none', toolchainPath];

  return async (tree: string, setup: string): Promise<string> => {
    const files = [...(await trees.list(tree))].filter(
      ([path]) => !PACKAGES_FOLDERS.some((folder) => path.includes(`${folder}/`)),
    );
    // A file that the command names, such as a script, is part of the command.
    const words = [
      ...setup.split(/[\s;&|'"=<>()]+/),
      ...DEPENDENCY_RULES.flatMap(({ filesReadBy }) => filesReadBy?.(setup) ?? []),
    ];
    const named = new Set(words.map((word) => posix.join(config.workdir, word)));
    const inputs: string[][] = [];
    for (const [path, { blob }] of files.filter(([path]) => isManifest(path) || named.has(path))) {
      const digest = digests.find((one) => one.files.test(path));
      const { text, localPackages } = digest ? await digest.ofBlob(blob) : { text: blob, localPackages: [] };
      inputs.push([path, text]);
      for (const local of localPackages.map((to) => posix.join(posix.dirname(path), to, '/'))) {
        inputs.push(files.filter(([file]) => `${file}/`.startsWith(local)).map(([, entry]) => entry.blob));
      }
    }
    // A set-up may install from a submodule.
    inputs.push(...(await trees.submodules(tree)));
    return sha256(JSON.stringify([machine, setup, config.workdir, config.env, secrets, inputs]));
  };
}
