import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Unprepared } from '@/runner/job/attempted';
import { quote } from '../../sandbox/shell';
import { showAlso } from '../../sandbox/host-view';
import { DEPENDENCY_RULES, mergeEnv } from '../project-support';
import { fetchTools } from './fetch-tools';
import { readRegistrySettings } from './registry-settings';
import type { Mount } from '../../sandbox/types';
import { INSIDE } from '../job-view';
import type { CheckoutState, Launch } from '../launch';
import { detectedSetup } from '../preparation';
import { runCommand } from '../run-command';
import { runStep } from '../run-step';
import { writeFileIn } from '../safe-files';
import { fallBack } from './fallbacks';
import { storesInWorktree } from './seed';

type Access = Required<Launch>['setupAccess'];

/** Lends the network and the host's way to its registries. */
async function withRegistries<T>(
  { job, layout, patch }: CheckoutState,
  work: (access: Access, downloads: string) => Promise<T>,
) {
  const { home } = layout.host;
  const registry = await readRegistrySettings();
  for (const { path, content } of registry.files) await writeFileIn(home, path, content);

  // Downloads are shared between set-ups, but not with one that runs a patch's code.
  const downloads = join(patch === null ? job.folders.project : layout.folder, 'downloads');
  await mkdir(downloads, { recursive: true });
  const seenAt = job.sandbox.kind === 'none' ? downloads : INSIDE.downloads;
  // CI, since nobody is there to answer a prompt.
  const env = mergeEnv([{ CI: 'true' }, ...DEPENDENCY_RULES.map(({ setupEnv }) => setupEnv?.(seenAt)), registry.env]);
  const mounts: Mount[] = [
    ...showAlso(job.mounts, registry.paths),
    { type: 'write', from: downloads, at: INSIDE.downloads },
  ];
  const result = await work({ env, mounts }, seenAt);

  for (const { path } of registry.files.filter(({ lasting }) => !lasting)) {
    // Emptied, not removed: writing checks that the set-up left no link on the way.
    await writeFileIn(home, path, '').catch(() => rm(join(home, path.split('/')[0] ?? path), { recursive: true }));
  }
  return result;
}

/** Runs set-up commands. Variables that one needed for a second try stay for those that follow. */
function installer(checkout: CheckoutState, { env, mounts }: Access, quiet: boolean) {
  const learnt: Record<string, string> = {};
  return async function install(command: string): Promise<Unprepared | null> {
    const setupAccess = { env: { ...env, ...learnt }, mounts };
    const failure = await runStep(checkout, { step: 'setup', command, quiet, setupAccess });
    const output = stripVTControlCharacters(failure?.run?.output ?? '');
    const retryEnv = mergeEnv(DEPENDENCY_RULES.map((rules) => rules.retryEnv?.(output)));
    if (!failure || Object.keys(retryEnv).every((name) => name in learnt)) return failure;
    Object.assign(learnt, retryEnv);
    return install(command);
  };
}

/** Runs the set-up command. A detected one has fallbacks and a warm-up, and one that a person wrote runs as it is. */
export async function runSetup(
  checkout: CheckoutState,
  command: string,
  quiet: boolean,
  seeded = false,
): Promise<Unprepared | null> {
  const { job, commit } = checkout;
  const detected = await detectedSetup(job, commit, command);
  return withRegistries(checkout, async (setupAccess, downloads) => {
    const install = installer(checkout, setupAccess, quiet);
    const aside = { timeoutSeconds: job.config.timeouts.setup, quiet: true, setupAccess };
    async function installAfresh(other: string) {
      const kept = seeded ? storesInWorktree(job.config.workdir).map((path) => quote(`--exclude=/${path}`)) : [];
      const clean = ['git clean -dxq --force', ...kept].join(' ');
      await runCommand(checkout, { ...aside, label: 'Clean-up', command: clean, cwd: 'root' });
      return install(other);
    }

    const first = await install(command);
    const failure = detected ? await fallBack(checkout, detected, first, installAfresh) : first;
    if (failure) return failure;
    const warmUp = seeded ? detected?.topUp : detected?.warmUp;
    if (warmUp) await runCommand(checkout, { ...aside, label: 'Warm-up', command: warmUp });
    await fetchTools(checkout, setupAccess, downloads);
    return null;
  });
}
