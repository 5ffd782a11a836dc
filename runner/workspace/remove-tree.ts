import { execFile } from 'node:child_process';
import { rename } from 'node:fs/promises';
import { promisify } from 'node:util';

const run = promisify(execFile);

/**
 * Removes a folder in which commands have been, read-only folders and all. It follows no link, and never throws:
 * what cannot go now is tried again by a later job.
 */
export async function removeTree(folder: string): Promise<void> {
  const script = 'rm -rf -- "$1" 2>/dev/null || { chmod -R u+rwx -- "$1"; rm -rf -- "$1"; }';
  await run('/bin/sh', ['-c', script, 'remove', folder]).catch(() => {});
}

/**
 * Takes folders away at once and deletes them while the next checkout is made. It is never more than one behind, so
 * the disk cannot fill. What is left at the end goes with the folder above.
 */
export function createDiscarder(): (folder: string) => Promise<void> {
  let emptying = Promise.resolve();
  return async (folder) => {
    const discarded = `${folder}-discarded`;
    await rename(folder, discarded).catch(() => {});
    const earlier = emptying;
    emptying = removeTree(discarded);
    await earlier;
  };
}
