/**
 * Sets of dependencies, or of built files, on disk. Each is made in a folder of its own and then published by a link named
 * after its key. Making a link is atomic, so runners that share a data folder need no lock, and never see half a set.
 */
import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, readlink, realpath, rm, statfs, symlink, utimes, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { bytesIn } from '../../sandbox/disk-meter';
import { usedAt } from '../job-folder';
import { removeTree } from '../remove-tree';
import type { Holder } from './holds';

/** What one store keeps. Sets that are in use stay even beyond it. */
const KEPT = { sets: 8, bytes: 4 * 2 ** 30, shareOfFreeSpace: 0.25 };
const SIZE_FILE = 'bytes';

export const newSetFolder = async (store: string, holder: Holder) => {
  await mkdir(store, { recursive: true });
  const set = join(store, `set-${randomUUID().slice(0, 8)}`);
  await holder.hold(set);
  return set;
};

export async function findSet(store: string, key: string, holder: Holder): Promise<string | null> {
  const linked = () => realpath(join(store, key)).catch(() => null);
  const set = await linked();
  if (!set) return null;
  // Eviction takes the link and then looks for holds, so whichever of the two comes second sees the other.
  await holder.hold(set);
  if ((await linked()) !== set) return null;
  await utimes(set, new Date(), new Date());
  return set;
}

/** Gives the set that holds the key now: this one, or that of a runner that was quicker. */
export async function publishSet(store: string, key: string, set: string, holder: Holder): Promise<string> {
  const link = join(store, key);
  try {
    await symlink(basename(set), link);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    const winner = await findSet(store, key, holder);
    if (winner) return removeTree(set).then(() => winner);
    await rm(link, { force: true });
    return publishSet(store, key, set, holder);
  }
  await evict(store, holder);
  return set;
}

/** A published set never changes, so it is counted once. */
async function sizeOf(set: string, used: Date): Promise<number> {
  const file = join(set, SIZE_FILE);
  const known = Number(await readFile(file, 'utf8').catch(() => ''));
  if (known) return known;
  const bytes = await bytesIn([set]);
  await writeFile(file, String(bytes))
    .then(() => utimes(set, used, used))
    .catch(() => {});
  return bytes;
}

/** Removes the least recently used sets until the rest fit, and those that a killed runner never finished. */
export async function evict(store: string, holder: Holder, maxBytes = KEPT.bytes): Promise<void> {
  const names = (await readdir(store, { withFileTypes: true })).flatMap((one) => (one.isDirectory() ? one.name : []));
  if (names.length < 2) return;
  // In this order: a set is held before it exists, and has its link before it is let go.
  const held = await holder.heldByAnyone();
  const keys = new Map<string, string>();
  for (const name of await readdir(store)) keys.set(await readlink(join(store, name)).catch(() => ''), name);

  const sets = [];
  for (const name of names) {
    const [key, used] = [keys.get(name), await usedAt(join(store, name))];
    if (key) sets.push({ name, key, used, bytes: await sizeOf(join(store, name), new Date(used)) });
    else if (!held.has(name) && !(await holder.heldByAnyone()).has(name)) await removeTree(join(store, name));
  }
  let [count, total] = [sets.length, sets.reduce((sum, { bytes }) => sum + bytes, 0)];
  const { bavail, bsize } = await statfs(store);
  const room = Math.min(maxBytes, KEPT.shareOfFreeSpace * (bavail * bsize + total));
  for (const { name, key, bytes } of sets.sort((a, b) => a.used - b.used)) {
    if (held.has(name) || (count <= KEPT.sets && total <= room)) continue;
    await rm(join(store, key), { force: true });
    if (!(await holder.heldByAnyone()).has(name)) await removeTree(join(store, name));
    [count, total] = [count - 1, total - bytes];
  }
}
