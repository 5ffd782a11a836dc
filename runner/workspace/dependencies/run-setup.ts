import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Unprepared } from '@/runner/job/attempted';
import { showAlso } from '../../sandbox/host-view';
import { readRegistrySettings } from '../../sandbox/registry-settings';
import type { Mount } from '../../sandbox/types';
import { INSIDE } from '../job-view';
import type { Place } from '../launch';
import { runStep } from '../run-step';
import { writeFileIn } from '../safe-files';
import type { Site } from '../site';

/** Nobody is there to answer a prompt; and pip's five retries cost 8 s a package where one of its indexes is down. */
const SETUP_ENV = { CI: 'true', PIP_RETRIES: '2' };
const PEERS_CONFLICT = /^npm (?:ERR!|error) code ERESOLVE/m;

/** Runs the set-up command, with the network and the host's way to its registries. */
export async function runSetup(site: Site, place: Place, command: string, quiet: boolean): Promise<Unprepared | null> {
  const { home } = place.layout.host;
  const registry = await readRegistrySettings();
  for (const { path, content } of registry.files) await writeFileIn(home, path, content);

  // Downloads are shared between set-ups, but not with one that runs a patch's code.
  const downloads = join(place.patch === null ? site.folders.project : place.layout.folder, 'downloads');
  await mkdir(downloads, { recursive: true });
  const seenAt = site.sandbox.kind === 'none' ? downloads : INSIDE.downloads;
  const env = { ...SETUP_ENV, ...registry.env, npm_config_cache: `${seenAt}/npm`, PIP_CACHE_DIR: `${seenAt}/pip` };
  const mounts: Mount[] = [
    ...showAlso(site.mounts, registry.paths),
    { type: 'write', from: downloads, at: INSIDE.downloads },
  ];
  const attempt = (more: Record<string, string> = {}) =>
    runStep(site, place, { step: 'setup', command, quiet, access: { env: { ...env, ...more }, mounts } });
  let failure = await attempt();
  // Peer ranges that held when a commit was made drift apart later, and npm before 7 never checked them.
  if (PEERS_CONFLICT.test(failure?.run?.output ?? '')) failure = await attempt({ npm_config_legacy_peer_deps: 'true' });

  for (const { path } of registry.files.filter(({ lasting }) => !lasting)) {
    // Emptied, not removed: writing checks that the set-up left no link on the way.
    await writeFileIn(home, path, '').catch(() => rm(join(home, path.split('/')[0] ?? path), { recursive: true }));
  }
  return failure;
}
