/** What a running sandbox uses, read from outside through /proc, where its own processes cannot falsify it. */
// Any process may end between two reads, so each may throw.
import { readdirSync, readFileSync, statfsSync, statSync } from 'node:fs';
import { unlessThrown } from '@/runner/job/unless-thrown';

export const IN_MEMORY = ['/tmp', '/dev/shm'];

const numbersIn = (folder: string) =>
  unlessThrown(() => readdirSync(folder).filter((name) => /^\d+$/.test(name))) ?? [];

function parentOf(pid: string): string | undefined {
  const stat = unlessThrown(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
  return stat?.slice(stat.lastIndexOf(')')).split(' ')[2];
}

/** Not every kernel lists a process's children. */
function childrenOf(pid: string): string[] {
  const listed = unlessThrown(() => readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8'));
  return listed?.split(' ').filter(Boolean) ?? numbersIn('/proc').filter((other) => parentOf(other) === pid);
}

/** The sandbox's root folder: that of the launcher's first descendant to have another than ours. */
export function findRoot(launcher: number): string | undefined {
  const line = [String(launcher)];
  for (const pid of line) {
    const root = `/proc/${pid}/root`;
    if (unlessThrown(() => statSync(root).dev !== statSync('/').dev)) return root;
    line.push(...childrenOf(pid));
  }
  return undefined;
}

/** Processes and their threads. A folder has two links more than it has subfolders. */
export const tasksIn = (root: string) =>
  numbersIn(`${root}/proc`).reduce(
    (sum, pid) => sum + Math.max(1, (unlessThrown(() => statSync(`${root}/proc/${pid}/task`).nlink) ?? 0) - 2),
    0,
  );

/** The most memory of its own that any one process holds. */
export function largestProcessBytes(root: string): number {
  const statuses = numbersIn(`${root}/proc`).map((pid) =>
    unlessThrown(() => readFileSync(`${root}/proc/${pid}/status`, 'utf8')),
  );
  return 1024 * Math.max(0, ...statuses.map((status = '') => Number(/^RssAnon:\s+(\d+)/m.exec(status)?.[1] ?? 0)));
}

export function bytesUsedOn(folder: string): number {
  const { blocks = 0, bfree = 0, bsize = 0 } = unlessThrown(() => statfsSync(folder)) ?? {};
  return (blocks - bfree) * bsize;
}

/** Files on disk that were deleted and are still open. They take space, and no folder lists them. */
export function bytesUnlinkedIn(root: string): number {
  const inMemory = IN_MEMORY.map((folder) => unlessThrown(() => statSync(root + folder).dev));
  const sizes = new Map<string, number>();
  for (const pid of numbersIn(`${root}/proc`)) {
    for (const fd of numbersIn(`${root}/proc/${pid}/fd`)) {
      const file = unlessThrown(() => statSync(`${root}/proc/${pid}/fd/${fd}`));
      if (file?.nlink === 0 && !inMemory.includes(file.dev)) sizes.set(`${file.dev} ${file.ino}`, file.blocks * 512);
    }
  }
  return [...sizes.values()].reduce((sum, bytes) => sum + bytes, 0);
}
