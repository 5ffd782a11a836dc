/**
 * `package-manager-detector` reads only a folder on disk, so it could not give each older commit its own set-up, which is
 * detected from git's trees before a checkout exists.
 */
import type { Sources } from '@/runner/ecosystems/kit/project/capability';

export interface PackageManager {
  name: 'npm' | 'pnpm' | 'yarn' | 'bun';
  install: string;
  /** Runs a script in every package of a workspace that has it. */
  runInEach(script: string): string;
}

const npm = (install: string): PackageManager => ({
  name: 'npm',
  install,
  runInEach: (script) => `npm run ${script} --workspaces --if-present`,
});

export const NPM_WITHOUT_LOCK = npm('npm install --no-package-lock');

const LOCK_FILES = ['pnpm-lock.yaml', 'yarn.lock', 'bun.lock', 'bun.lockb'];

/** The version of pnpm that writes each version of its lock file. */
const PNPM_FOR_LOCK: Record<string, string> = { 5: '7', 6: '8' };

/** The manager comes from the registry, in the version that the project needs, so that a runner needs only npm. */
export async function packageManagerOf(sources: Sources, manifest: Record<string, unknown>): Promise<PackageManager> {
  const [, pinned, version] = /^(pnpm|yarn|bun)@(\d[\w.-]*)/.exec(String(manifest.packageManager)) ?? [];
  const uses = (name: string, ...locks: string[]) => (pinned ? pinned === name : locks.some(sources.has));
  const locked = LOCK_FILES.some(sources.has);
  const install = (tool: string, name: string, frozen: string, loose = '') =>
    `npm install --global ${tool} && ${name} install ${locked ? frozen : loose}`.trim();

  if (uses('pnpm', 'pnpm-lock.yaml', 'pnpm-workspace.yaml')) {
    const lock = /^lockfileVersion: '?(\d+)/.exec(await sources.read('pnpm-lock.yaml'))?.[1] ?? '';
    const configuredAs10 = /^(?:onlyBuilt|overrides|patchedDep)/m.test(await sources.read('pnpm-workspace.yaml'));
    const tool = `pnpm@${version ?? PNPM_FOR_LOCK[lock] ?? (configuredAs10 ? '10' : '9')}`;
    return {
      name: 'pnpm',
      install: install(tool, 'pnpm', '--frozen-lockfile'),
      runInEach: (script) => `pnpm --recursive --if-present run ${script}`,
    };
  }
  if (uses('yarn', 'yarn.lock')) {
    const classic = version ? version.startsWith('1.') : !/^__metadata:/m.test(await sources.read('yarn.lock'));
    return {
      name: 'yarn',
      install: classic
        ? install(`yarn@${version ?? '1'}`, 'yarn', '--frozen-lockfile')
        : install(`@yarnpkg/cli-dist@${version ?? '4'}`, 'yarn', '--immutable', '--no-immutable'),
      // Yarn 1 fails on a package that lacks the script.
      runInEach: classic ? NPM_WITHOUT_LOCK.runInEach : (script) => `yarn workspaces foreach -At run ${script}`,
    };
  }
  if (uses('bun', 'bun.lock', 'bun.lockb')) {
    return {
      name: 'bun',
      install: install(`bun@${version ?? '1'}`, 'bun', '--frozen-lockfile'),
      runInEach: (script) => `bun run --filter '*' ${script}`,
    };
  }
  return ['package-lock.json', 'npm-shrinkwrap.json'].some(sources.has) ? npm('npm ci') : NPM_WITHOUT_LOCK;
}
