import { createHash, randomUUID } from 'node:crypto';
import { readlinkSync } from 'node:fs';
import { mkdir, readdir, stat, utimes } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { removeTree } from './remove-tree';

const TOUCH_MS = 60_000;
/** Long enough for a laptop to sleep through, where a process id cannot tell whether the owner lives. */
const ABANDONED_MS = 6 * 3_600_000;

/** Process ids mean the same only on one host, in one namespace. */
const MACHINE = createHash('sha256').update(hostname()).update(pidNamespace()).digest('hex').slice(0, 8);

function pidNamespace(): string {
  try {
    return readlinkSync('/proc/self/ns/pid');
  } catch {
    return '';
  }
}

/** Lends a folder for one job, and on the way removes those that dead runners left. */
export async function withJobFolder<T>(jobs: string, work: (folder: string) => Promise<T>): Promise<T> {
  const folder = join(jobs, `${MACHINE}-${process.pid}-${randomUUID().slice(0, 8)}`);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const swept = sweep(jobs);
  const touch = setInterval(() => void utimes(folder, new Date(), new Date()).catch(() => {}), TOUCH_MS).unref();
  try {
    return await work(folder);
  } finally {
    clearInterval(touch);
    await Promise.all([removeTree(folder), swept]);
  }
}

async function sweep(jobs: string): Promise<void> {
  for (const name of await readdir(jobs)) {
    const touched = (await stat(join(jobs, name)).catch(() => null))?.mtimeMs ?? Date.now();
    if (ownerIsDead(name) || Date.now() - touched > ABANDONED_MS) await removeTree(join(jobs, name));
  }
}

function ownerIsDead(name: string): boolean {
  const [machine, pid] = name.split('-');
  if (machine !== MACHINE) return false;
  try {
    return !process.kill(Number(pid), 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
