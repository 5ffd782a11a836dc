import { CAPS, MAX_OUTPUT_MB, type Cap, type Caps } from '@/lib/domain/runners/caps';
import type { Ending } from '../sandbox/supervise';
import { MB } from '../sandbox/watch-caps';
import { PROJECT_SUPPORT } from './project-support';

/** A failure is told at the end. Further up, such words may be those of a test that passed. */
const TAIL_LENGTH = 4000;

const REFUSED_MEMORY = [
  /: (?:[Cc]annot allocate memory|memory exhausted)/,
  ...PROJECT_SUPPORT.flatMap(({ refusedMemory }) => refusedMemory ?? []),
];

/**
 * The cap that a command hit, if any. The kernel keeps no record of refusing a process memory, or of a /tmp that was
 * full and was emptied at once, so those two are read from how the command failed.
 */
export function capHit({ stopped, exitCode, peakTmpBytes }: Ending, output: string, caps: Caps): Cap | null {
  if (stopped || exitCode === 0) return CAPS.find((cap) => cap === stopped) ?? null;
  if (peakTmpBytes >= (caps.tmpMb * MB) / 2 && /no space left on device/i.test(output)) return 'tmp';
  const tail = output.slice(-TAIL_LENGTH);
  return REFUSED_MEMORY.some((pattern) => pattern.test(tail)) ? 'memory' : null;
}

const raise = (setting: keyof Caps) => `A project can raise that with "${setting}".`;

/** The last line of such a command's output. */
export function capNote(cap: Cap, { memoryMb, tmpMb, processes, diskMb }: Caps): string {
  return {
    output: `Stopped after printing more than ${MAX_OUTPUT_MB} MB.`,
    memory: `A process was refused memory. Each may take ${memoryMb} MB. ${raise('memoryMb')}`,
    tmp: `Stopped after filling /tmp or /dev/shm, which hold ${tmpMb} MB each. ${raise('tmpMb')}`,
    processes: `Stopped at more than ${processes} processes and threads. ${raise('processes')}`,
    disk: `Stopped at more than ${diskMb} MB on disk. ${raise('diskMb')}`,
  }[cap];
}
