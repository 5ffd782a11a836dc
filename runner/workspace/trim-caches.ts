import { randomUUID } from 'node:crypto';
import { readdir, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { bytesIn } from '../sandbox/disk-meter';
import { usedAt } from './job-folder';
import { removeTree } from './remove-tree';

/** A project's folder is touched every minute while a job uses it. */
const IN_USE_MS = 10 * 60_000;

/** Removes the mirrors and dependencies of the projects that have been idle longest, until the rest fit in `limit` bytes. */
export async function trimCaches(dataDir: string, limit: number): Promise<void> {
  const parent = join(dataDir, 'projects');
  const projects = [];
  for (const name of await readdir(parent).catch(() => [])) {
    const folder = join(parent, name);
    projects.push({ folder, bytes: await bytesIn([folder]), usedAt: await usedAt(folder) });
  }
  let total = projects.reduce((sum, { bytes }) => sum + bytes, 0);
  for (const { folder, bytes } of projects.sort((a, b) => a.usedAt - b.usedAt)) {
    if (total <= limit || Date.now() - (await usedAt(folder)) < IN_USE_MS) continue;
    // Moved away first, so that a job which starts now finds nothing rather than half a mirror.
    const doomed = join(parent, randomUUID());
    await rename(folder, doomed);
    await removeTree(doomed);
    total -= bytes;
  }
}
