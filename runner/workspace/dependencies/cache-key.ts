import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { asObject, parseObject } from '@/runner/ecosystems/kit/project/sources';
import type { Site } from '../site';
import { remember } from '../trees';

/** Files that decide what a set-up installs. */
const MANIFEST = new RegExp(
  `(?:^|/)(?:${[
    String.raw`package(?:-lock)?\.json|npm-shrinkwrap\.json|yarn\.lock|pnpm-(?:lock|workspace)\.yaml|bun\.lockb?|bunfig\.toml`,
    String.raw`\.npmrc|\.yarnrc(?:\.yml)?|\.pnpmfile\.cjs|\.nvmrc|\.tool-versions|patches/[^/]+\.patch|[^/]+\.prisma`,
    String.raw`[^/]*(?:requirements|constraints)[^/]*\.txt|requirements/[^/]+|pyproject\.toml|setup\.(?:py|cfg)`,
    String.raw`Pipfile(?:\.lock)?|(?:poetry|uv|pdm)\.lock|\.python-version`,
    String.raw`go\.(?:mod|sum|work)|Cargo\.(?:toml|lock)|pom\.xml|[^/]+\.gradle(?:\.kts)?|libs\.versions\.toml`,
    String.raw`(?:gradle|maven)(?:-wrapper)?\.properties|Gemfile(?:\.lock)?|[^/]+\.gemspec|composer\.(?:json|lock)`,
  ].join('|')})$`,
);
const NPM_MANIFEST = /(?:^|\/)package(?:-lock)?\.json$/;
const ONLY_DESCRIBES = ['version', 'description', 'keywords', 'author', 'main', 'module', 'exports', 'types', 'files'];

interface Digest {
  text: string;
  /** Local packages that it depends on, which some package managers copy rather than link. */
  localPackages: string[];
}

/** What of a package.json or its lock file bears on an install, so that a mere release is no miss. */
export function digestNpmManifest(json: string): Digest {
  const manifest = parseObject(json);
  if (Object.keys(manifest).length === 0) return { text: json, localPackages: [] };
  for (const field of ONLY_DESCRIBES) delete manifest[field];
  if (manifest.packages) {
    const packages = asObject(manifest.packages);
    manifest.packages = { ...packages, '': { ...asObject(packages['']), version: undefined } };
  }
  const ranges = [manifest.dependencies, manifest.devDependencies].flatMap((list) => Object.values(asObject(list)));
  return {
    text: sha256(JSON.stringify(manifest)),
    localPackages: ranges.flatMap((range) => (typeof range === 'string' && /^file:(.+)/.exec(range)?.[1]) || []),
  };
}

export const sha256 = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 32);

/** Two trees with the same key get the same dependencies from the same set-up command. */
export function createCacheKeys({ config, sandbox, secrets, toolchainPath, trees }: Site) {
  const digest = remember(2000, async (blob) => digestNpmManifest(await trees.text(blob)));
  const machine = [process.version, process.arch, sandbox.kind === 'none', toolchainPath];

  return async (tree: string, setup: string): Promise<string> => {
    const files = [...(await trees.list(tree))].filter(([path]) => !path.includes('node_modules/'));
    // A file that the command names, such as a script, is part of the command.
    const words = [...setup.split(/[\s;&|'"=<>()]+/), ...(/\bmake\b/.test(setup) ? ['Makefile'] : [])];
    const named = new Set(words.map((word) => posix.join(config.workdir, word)));
    const inputs: string[][] = [];
    for (const [path, { blob }] of files.filter(([path]) => MANIFEST.test(path) || named.has(path))) {
      const { text, localPackages } = NPM_MANIFEST.test(path) ? await digest(blob) : { text: blob, localPackages: [] };
      inputs.push([path, text]);
      for (const local of localPackages.map((to) => posix.join(posix.dirname(path), to, '/'))) {
        inputs.push(files.filter(([file]) => `${file}/`.startsWith(local)).map(([, entry]) => entry.blob));
      }
    }
    return sha256(JSON.stringify([machine, setup, config.workdir, config.env, secrets, inputs]));
  };
}
