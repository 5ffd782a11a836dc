/**
 * `package-manager-detector` reads only a folder on disk, so it could not give each older commit its own set-up, which is
 * detected from git's trees before a checkout exists.
 */
import { intersects, validRange } from 'semver';
import type { Sources } from '@/runner/ecosystems/kit/project/capability';
import { asObject } from '@/runner/ecosystems/kit/project/manifests';

export interface PackageManager {
  name: 'npm' | 'pnpm' | 'yarn' | 'bun';
  install: string;
  /** Installs the manager itself, and ends in `&&` unless it is empty. */
  tool: string;
  /** An install that may depart from the lock file, and the flag with which it runs no scripts. */
  unfrozen: string;
  noScripts: string;
  /** Runs a script in every package of a workspace that has it. */
  runInEach(script: string): string;
}

const npm = (install: string): PackageManager => ({
  name: 'npm',
  install,
  tool: '',
  unfrozen: 'npm install --no-save',
  noScripts: '--ignore-scripts',
  runInEach: (script) => `npm run ${script} --workspaces --if-present`,
});

export const NPM_WITHOUT_LOCK = npm('npm install --no-package-lock');

const LOCK_FILES = ['pnpm-lock.yaml', 'yarn.lock', 'bun.lock', 'bun.lockb'];

/** The version of pnpm that writes each version of its lock file. */
const PNPM_FOR_LOCK: Record<string, string> = { 5: '7', 6: '8' };

/** The version for a project that pins none. */
async function pnpmVersion(sources: Sources, manifest: Record<string, unknown>): Promise<string> {
  const lock = /^lockfileVersion: '?(\d+)/.exec(await sources.read('pnpm-lock.yaml'))?.[1] ?? '';
  // Until 10, this file held only packages and catalogs.
  const hasSettings = /^(?!packages:|catalogs?:)\w+:/m.test(await sources.read('pnpm-workspace.yaml'));
  const needs10 = hasSettings || 'ignoredBuiltDependencies' in asObject(manifest.pnpm);
  const usual = PNPM_FOR_LOCK[lock] ?? (needs10 ? '10' : '9');
  const range = validRange(String(asObject(manifest.engines).pnpm)) ?? '*';
  return [usual, '10', '11', '9', '8', '7', '6'].find((major) => intersects(range, major)) ?? usual;
}

/** The manager comes from the registry, in the version that the project needs, so that a runner needs only npm. */
export async function packageManagerOf(sources: Sources, manifest: Record<string, unknown>): Promise<PackageManager> {
  const [, pinned, version] = /^(pnpm|yarn|bun)@(\d[\w.-]*)/.exec(String(manifest.packageManager)) ?? [];
  const uses = (name: string, ...locks: string[]) => (pinned ? pinned === name : locks.some(sources.has));
  const locked = LOCK_FILES.some(sources.has);
  function installed(name: PackageManager['name'], from: string, frozen: string, loose = '', unfrozen = loose) {
    const tool = `npm install --global ${from} && `;
    const install = (flag: string) => `${name} install ${flag}`.trim();
    const noScripts = '--ignore-scripts';
    return { name, tool, install: tool + install(locked ? frozen : loose), unfrozen: install(unfrozen), noScripts };
  }

  if (uses('pnpm', 'pnpm-lock.yaml', 'pnpm-workspace.yaml')) {
    const from = `pnpm@${version ?? (await pnpmVersion(sources, manifest))}`;
    return {
      ...installed('pnpm', from, '--frozen-lockfile', '', '--no-frozen-lockfile'),
      runInEach: (script) => `pnpm --recursive --if-present run ${script}`,
    };
  }
  if (uses('yarn', 'yarn.lock')) {
    const classic = version ? version.startsWith('1.') : !/^__metadata:/m.test(await sources.read('yarn.lock'));
    // Yarn 1 fails on a package that lacks the script.
    const { runInEach } = NPM_WITHOUT_LOCK;
    if (classic) return { ...installed('yarn', `yarn@${version ?? '1'}`, '--frozen-lockfile'), runInEach };
    return {
      ...installed('yarn', `@yarnpkg/cli-dist@${version ?? '4'}`, '--immutable', '--no-immutable'),
      noScripts: '--mode=skip-build',
      runInEach: (script) => `yarn workspaces foreach -At run ${script}`,
    };
  }
  if (uses('bun', 'bun.lock', 'bun.lockb')) {
    return {
      ...installed('bun', `bun@${version ?? '1'}`, '--frozen-lockfile'),
      runInEach: (script) => `bun run --filter '*' ${script}`,
    };
  }
  return ['package-lock.json', 'npm-shrinkwrap.json'].some(sources.has) ? npm('npm ci') : NPM_WITHOUT_LOCK;
}
