import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Unprepared } from '@/runner/job/attempted';
import { showAlso } from '../../sandbox/host-view';
import { DEPENDENCY_RULES, mergeEnv } from '../project-support';
import { fetchTools } from './fetch-tools';
import { readRegistrySettings } from './registry-settings';
import type { Mount } from '../../sandbox/types';
import { INSIDE } from '../job-view';
import type { CheckoutState } from '../launch';
import { detectedSetup } from '../preparation';
import { runCommand } from '../run-command';
import { runStep } from '../run-step';
import { writeFileIn } from '../safe-files';

/** Runs the set-up command, with the network and the host's way to its registries. */
export async function runSetup(checkout: CheckoutState, command: string, quiet: boolean): Promise<Unprepared | null> {
  const { job, layout, patch } = checkout;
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
  const attempt = (more: Record<string, string> = {}) =>
    runStep(checkout, { step: 'setup', command, quiet, setupAccess: { env: { ...env, ...more }, mounts } });
  let failure = await attempt();
  const retryEnv = DEPENDENCY_RULES.map((rules) => rules.retryEnv?.(failure?.run?.output ?? '')).find(Boolean);
  if (failure && retryEnv) failure = await attempt(retryEnv);
  const { warmUp } = (await detectedSetup(job, checkout.commit, command)) ?? {};
  if (!failure && warmUp) {
    const timeoutSeconds = job.config.timeouts.setup;
    await runCommand(checkout, {
      label: 'Warm-up',
      command: warmUp,
      timeoutSeconds,
      quiet: true,
      setupAccess: { env, mounts },
    });
  }
  if (!failure) await fetchTools(checkout, { env, mounts }, seenAt);

  for (const { path } of registry.files.filter(({ lasting }) => !lasting)) {
    // Emptied, not removed: writing checks that the set-up left no link on the way.
    await writeFileIn(home, path, '').catch(() => rm(join(home, path.split('/')[0] ?? path), { recursive: true }));
  }
  return failure;
}
