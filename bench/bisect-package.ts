/** Makes the benchmark's history that of a package with real dependencies, which the TypeScript compiler builds. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { memoize } from '@/runner/job/memoize';
import { temporaryFolder } from '@/test/support/repository';

const VERSIONS = ['7.3.5', '7.3.7', '7.3.8', '7.5.0', '7.5.1', '7.5.2', '7.5.3', '7.5.4', '7.6.0', '7.6.2'];
const COMMITS_A_VERSION = 100;

const COMPILE = 'tsc --allowJs --module commonjs --target es2022 --outDir dist src/index.js';
/** `generates` also writes a file that the code needs, so that no commit can be run from source. */
const BUILDS = { compiles: COMPILE, generates: `echo 'exports.built = true;' > src/generated.js && ${COMPILE}` };
export type Build = keyof typeof BUILDS;

export const INSTALL_AND_BUILD = 'npm ci --no-audit --no-fund && npm run build';

const manifests = memoize(
  (build: Build, version: string) => {
    const manifest = JSON.stringify({
      name: 'steps',
      main: 'dist/index.js',
      scripts: { build: BUILDS[build] },
      dependencies: { semver: version },
      devDependencies: { typescript: '5.4.5' },
    });
    const cwd = temporaryFolder();
    writeFileSync(join(cwd, 'package.json'), manifest);
    execFileSync('npm', ['install', '--package-lock-only', '--no-audit', '--no-fund'], { cwd, stdio: 'pipe' });
    return { 'package.json': manifest, 'package-lock.json': readFileSync(join(cwd, 'package-lock.json'), 'utf8') };
  },
  (...key) => key.join(),
);

/** What commit `number` writes beside the modules, whose paths are given. */
export function packageFiles(build: Build, number: number, modules: readonly string[]): Record<string, string> {
  const version = VERSIONS[number / COMMITS_A_VERSION];
  if (!version) return {};
  if (number > 0) return manifests(build, version);
  const needs = ['semver', ...(build === 'generates' ? ['./generated'] : [])].map((name) => `require('${name}');\n`);
  const steps = modules.map((path) => `  require('${path.replace('src', '.')}'),\n`);
  return {
    ...manifests(build, version),
    '.gitignore': 'node_modules\ndist\ngenerated.js\n',
    'src/index.js': `${needs.join('')}module.exports = [\n${steps.join('')}];\n`,
  };
}
