/**
 * Most builds never look at the tests, and so come out the same whatever those hold. Times of access show which tests a
 * build opened and which folders it listed.
 */
import { lstat, lutimes } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { isTestPath } from '@/lib/domain/patch';
import type { CheckoutState } from './launch';
import { runCommand } from './run-command';

/** By path, whether a build has read a test or listed a folder. */
export type Reads = Record<string, boolean>;

/** It names every file, so a build that reads it knows of any that is added. */
const GIT_INDEX = '.git/index';
/** Reading these shows whether the file system, as commands see it, notes access at all. */
const PROBES = { folder: '.git/objects/info', file: '.git/objects/info/alternates' };
const PROBE_SECONDS = 60;

/** The nearest first, and `.` last. */
const foldersAbove = (path: string): string[] =>
  path === '.' ? [] : [posix.dirname(path), ...foldersAbove(posix.dirname(path))];

/** Call it before the build, and what it gives after. That gives nothing where the reads cannot be known. */
export async function watchReads(checkout: CheckoutState, files: string[]): Promise<() => Promise<Reads>> {
  const statOf = (path: string) => lstat(join(checkout.layout.host.root, path)).catch(() => null);
  const paths = [...new Set([...files.filter(isTestPath), ...files.flatMap(foldersAbove)])];
  await Promise.all(
    [...paths, GIT_INDEX, ...Object.values(PROBES)].map(async (path) => {
      const found = await statOf(path);
      if (found) await lutimes(join(checkout.layout.host.root, path), 0, found.mtime);
    }),
  );
  const wasRead = async (path: string) => (await statOf(path))?.atimeMs !== 0;
  return async () => {
    const command = `ls ${PROBES.folder} && cat ${PROBES.file}`;
    const probe = { label: 'Probing times of access', command, timeoutSeconds: PROBE_SECONDS };
    const { run } = await runCommand(checkout, { ...probe, cwd: 'root', quiet: true });
    const isNoted = run.exitCode === 0 && (await wasRead(PROBES.folder)) && (await wasRead(PROBES.file));
    if (!isNoted || (await wasRead(GIT_INDEX))) return {};
    return Object.fromEntries(await Promise.all(paths.map(async (path) => [path, await wasRead(path)])));
  };
}

/** Whether a build would not have noticed this test's change or, for a new one, its coming. */
export function isUnread(reads: Reads, path: string): boolean {
  const nearest = [path, ...foldersAbove(path)].find((one) => Object.hasOwn(reads, one));
  return nearest !== undefined && !reads[nearest];
}
