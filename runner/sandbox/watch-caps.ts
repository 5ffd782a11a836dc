import type { Cap, Caps } from '@/lib/domain/runners/caps';
import { createDiskMeter } from './disk-meter';
import { bytesUnlinkedIn, bytesUsedOn, findRoot, IN_MEMORY, largestProcessBytes, tasksIn } from './look-inside';
import { unusedMappingsMb } from './memory-cap';

const POLL_MS = 100;
export const MB = 2 ** 20;

export interface Allowance extends Caps {
  /** With no sandbox, a command has no /tmp and no processes of its own to count. */
  confined: boolean;
  /** Where it can write, and what they held before that is not counted against it. */
  folders: [string, ...string[]];
  uncountedBytes: number;
  unusedMbPerThread?: number;
}

/** The start script's last lines. They tell of a command that reached a cap and ended before the runner looked. */
export const REPORT_USE = [
  'set -- /proc/[0-9]*/task/*; echo "tasks $#" >&3',
  `command -p stat -f -c 'tmp %S %b %f' ${IN_MEMORY.join(' ')} >&3 2>/dev/null`,
];

/** Calls `onCap` when a command is found at a cap. Create it before the command starts. */
export function watchCaps(allowance: Allowance, onCap: (cap: Cap) => void) {
  const { confined, memoryMb, tmpMb, processes, diskMb, folders, uncountedBytes } = allowance;
  const isOverOnDisk = createDiskMeter(folders, diskMb * MB + uncountedBytes);
  let root: string | undefined;
  let peakTmpBytes = 0;
  let counting: Promise<void> | null = null;
  let timer: NodeJS.Timeout | undefined;

  const sawTasks = (tasks: number) => tasks > processes && onCap('processes');
  function sawTmp(bytes: number): void {
    peakTmpBytes = Math.max(peakTmpBytes, bytes);
    if (bytes >= tmpMb * MB) onCap('tmp');
  }
  async function lookAtDisk(): Promise<void> {
    if (await isOverOnDisk(() => (root ? bytesUnlinkedIn(root) : 0))) onCap('disk');
  }

  function look(launcher: number): void {
    if (confined) root ??= findRoot(launcher);
    if (root) {
      sawTasks(tasksIn(root));
      if (unusedMappingsMb(allowance.unusedMbPerThread) > 0 && largestProcessBytes(root) > memoryMb * MB)
        onCap('memory');
      for (const folder of IN_MEMORY) sawTmp(bytesUsedOn(root + folder));
    }
    counting ??= lookAtDisk().finally(() => (counting = null));
  }

  return {
    /** Once the sandbox is up, and so has its own root. */
    start: (launcher: number) => void (timer ??= setInterval(look, POLL_MS, launcher)),
    /** Takes a line of `REPORT_USE`. */
    hear(line: string): void {
      const [word, ...numbers] = line.split(' ');
      const [first = 0, blocks = 0, free = 0] = numbers.map(Number);
      if (word === 'tasks') sawTasks(first);
      if (word === 'tmp') sawTmp(first * (blocks - free));
    },
    /** Gives the most that was seen in /tmp, in bytes. */
    async end(): Promise<number> {
      clearInterval(timer);
      root = undefined;
      await counting;
      await lookAtDisk();
      return peakTmpBytes;
    },
  };
}
