import { lstat, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { ALL_GUARDS, guardPattern } from '@/runner/ecosystems/all-guards';

/** Each file's path, with a stamp that changes whenever it is written. */
export type Snapshot = Map<string, string>;

/** Dependencies, and caches that every run writes to. */
const IGNORED = guardPattern('byProducts', /^(?:\.git|\.\w{0,20}cache|\.?coverage)$/);
const BUILD_FOLDERS = ALL_GUARDS.flatMap(({ buildFolders }) => buildFolders ?? []);

const isIgnored = (entry: string, siblings: string[]) =>
  IGNORED.test(entry) ||
  BUILD_FOLDERS.some(({ name, beside }) => name.test(entry) && siblings.some((sibling) => beside.test(sibling)));

/** Follows no links and reads no content. A folder that cannot be read counts as empty. */
export async function takeSnapshot(root: string): Promise<Snapshot> {
  const snapshot: Snapshot = new Map();
  async function visit(path: string): Promise<void> {
    const stats = await lstat(join(root, path)).catch(() => null);
    if (!stats?.isDirectory()) return void snapshot.set(path, `${stats?.size} ${stats?.ctimeMs}`);
    const names = await readdir(join(root, path)).catch(() => []);
    await Promise.all(names.filter((name) => !isIgnored(name, names)).map((name) => visit(join(path, name))));
  }
  await visit('');
  return snapshot;
}

/** The files of `before` that have since been written or removed. */
export const touchedFiles = (before: Snapshot, after: Snapshot) =>
  [...before].flatMap(([path, stamp]) => (after.get(path) === stamp ? [] : [path]));

export const isUnchanged = (before: Snapshot, after: Snapshot) =>
  before.size === after.size && touchedFiles(before, after).length === 0;
