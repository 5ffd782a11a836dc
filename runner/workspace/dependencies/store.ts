/**
 * Sets of dependencies on disk. Each is made in a folder of its own and then published by a link named after its key.
 * Making a link is atomic, so runners that share a data folder need no lock, and never see half a set.
 */
import { randomUUID } from 'node:crypto';
import { lstat, mkdir, readdir, readlink, realpath, rm, symlink, utimes } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { removeTree } from '../remove-tree';

const HOUR_MS = 3_600_000;
/** Longer than any checkout or set-up lives, so that no set is taken from under one. */
const IN_USE_MS = 25 * HOUR_MS;
const KEPT_SETS = 8;

export const newSetFolder = async (store: string) => {
  await mkdir(store, { recursive: true });
  return join(store, `set-${randomUUID().slice(0, 8)}`);
};

export async function findSet(store: string, key: string): Promise<string | null> {
  try {
    const set = await realpath(join(store, key));
    await utimes(set, new Date(), new Date());
    return set;
  } catch {
    return null;
  }
}

/** Gives the set that holds the key now: this one, or that of a runner that was quicker. */
export async function publishSet(store: string, key: string, set: string): Promise<string> {
  const link = join(store, key);
  try {
    await symlink(basename(set), link);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    const winner = await findSet(store, key);
    if (winner) return removeTree(set).then(() => winner);
    await rm(link, { force: true });
    return publishSet(store, key, set);
  }
  await evict(store);
  return set;
}

/** Removes the least recently used sets, and those that a killed runner never finished. */
async function evict(store: string): Promise<void> {
  const names = await readdir(store);
  const keys = new Map<string, string>();
  const sets: { name: string; usedAt: number }[] = [];
  for (const name of names) {
    const stats = await lstat(join(store, name)).catch(() => null);
    if (stats?.isDirectory()) sets.push({ name, usedAt: stats.mtimeMs });
    else if (stats) keys.set(await readlink(join(store, name)).catch(() => ''), name);
  }
  for (const [rank, { name, usedAt }] of sets.sort((a, b) => b.usedAt - a.usedAt).entries()) {
    const key = keys.get(name);
    if (Date.now() - usedAt < IN_USE_MS || (key && rank < KEPT_SETS)) continue;
    if (key) await rm(join(store, key), { force: true });
    await removeTree(join(store, name));
  }
}
