import { createHash, randomUUID } from 'node:crypto';
import { readlinkSync } from 'node:fs';
import { mkdir, readdir, realpath, stat, utimes } from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { unlessThrown } from '@/runner/job/unless-thrown';
import { removeTree } from './remove-tree';

const TOUCH_MS = 60_000;
/** Long enough for a laptop to sleep through, where a process id cannot tell whether the owner lives. */
const ABANDONED_MS = 6 * 3_600_000;

/** A runner is not told when a project is deleted, so its mirror and dependencies go once it has had no job for this long. */
const UNUSED_PROJECT_MS = 30 * 24 * 3_600_000;

const PID_NAMESPACE = unlessThrown(() => readlinkSync('/proc/self/ns/pid')) ?? '';
/** Process ids mean the same only on one host, in one namespace. */
const MACHINE = createHash('sha256').update(hostname()).update(PID_NAMESPACE).digest('hex').slice(0, 8);

export interface Folders {
  data: string;
  /** Outlives the job. */
  project: string;
  job: string;
}

/** Lends a job its folders, and on the way removes those that dead runners and deleted projects left. */
export async function withJobFolder<T>(
  dataDir: string,
  projectId: string,
  work: (folders: Folders) => Promise<T>,
): Promise<T> {
  await mkdir(dataDir, { recursive: true });
  const data = await realpath(dataDir);
  const project = join(data, 'projects', encodeURIComponent(projectId));
  const job = join(data, 'jobs', `${MACHINE}-${process.pid}-${randomUUID().slice(0, 8)}`);
  await Promise.all([project, job].map((folder) => mkdir(folder, { recursive: true, mode: 0o700 })));
  await touch(project);

  const swept = Promise.all([
    sweep(dirname(job), (name, idleMs) => ownerIsDead(name) || idleMs > ABANDONED_MS),
    sweep(dirname(project), (_, idleMs) => idleMs > UNUSED_PROJECT_MS),
  ]);
  const heartbeat = setInterval(() => [job, project].forEach(touch), TOUCH_MS).unref();
  try {
    return await work({ data, project, job });
  } finally {
    clearInterval(heartbeat);
    await Promise.all([removeTree(job), swept]);
  }
}

const touch = (folder: string) => utimes(folder, new Date(), new Date()).catch(() => {});

/** When a folder was last touched. One that is gone counts as just used, so that nobody tries to remove it. */
export const usedAt = async (folder: string) => (await stat(folder).catch(() => null))?.mtimeMs ?? Date.now();

async function sweep(parent: string, isStale: (name: string, idleMs: number) => boolean): Promise<void> {
  // Only what is named as this file names things, in case the data folder holds something else.
  const names = (await readdir(parent).catch(() => [])).filter((name) => /^[0-9a-f]{8}-[0-9a-f-]+$/.test(name));
  for (const name of names) {
    if (isStale(name, Date.now() - (await usedAt(join(parent, name))))) await removeTree(join(parent, name));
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
