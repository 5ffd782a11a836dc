import { execFile } from 'node:child_process';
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
