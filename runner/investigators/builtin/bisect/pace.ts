import { availableParallelism, cpus } from 'node:os';

/** Each run has a checkout and a memory allowance of its own, so even runs that only wait are not free. */
const MAX_AT_ONCE = 8;

/** How many runs like the last ones would fill the machine. A project whose runs may not overlap stays at one. */
export function runsAtOnce(parallelism: number, lastRuns: number, busyShare: number): number {
  if (parallelism === 1 || Number.isNaN(busyShare)) return parallelism;
  return Math.max(parallelism, Math.min(MAX_AT_ONCE, Math.floor(lastRuns / busyShare)));
}

function processorTime(): { busy: number; total: number } {
  const time = { busy: 0, total: 0 };
  const processors = cpus();
  for (const { times } of processors) {
    time.busy += times.user + times.sys + times.irq;
    time.total += times.user + times.sys + times.irq + times.nice + times.idle;
  }
  // In a container the list is the host's, of which only a part is ours.
  return { ...time, total: (time.total * availableParallelism()) / processors.length };
}

/** A reproducer that mostly waits (on a timer, a service, a browser) leaves room to test more commits than there are cores. */
export class Pace {
  width: number;

  constructor(private readonly parallelism: number) {
    this.width = parallelism;
  }

  /** Runs one round, and sets the width of the next by how busy the machine was. */
  async round(runs: readonly (() => Promise<unknown>)[]): Promise<void> {
    const before = processorTime();
    await Promise.all(runs.map((run) => run()));
    const after = processorTime();
    this.width = runsAtOnce(this.parallelism, runs.length, (after.busy - before.busy) / (after.total - before.total));
  }
}
