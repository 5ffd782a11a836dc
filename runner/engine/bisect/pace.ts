import { availableParallelism, cpus } from 'node:os';
import { setTimeout as after } from 'node:timers/promises';

/** Each run has a checkout and a memory allowance of its own, so even runs that only wait are not free. */
const MAX_AT_ONCE = 12;

/** When the first round is looked at: once its checkouts are made, and for long enough to count processor ticks. */
const GLANCE = { afterMs: 200, forMs: 120 };

type Task = () => Promise<unknown>;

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
  async round(runs: readonly Task[]): Promise<void> {
    this.width = runsAtOnce(this.parallelism, runs.length, await busyShareDuring(() => runAll(runs)));
  }

  /** The first round has no earlier one to go by. If its runs are soon seen to be waiting, `more` adds to them. */
  async firstRound(runs: readonly Task[], more: (count: number) => Task[]): Promise<void> {
    let added: Task[] = [];
    const busyShare = await busyShareDuring(async () => {
      const running = runAll(runs);
      const glance = after(GLANCE.afterMs).then(() => busyShareDuring(() => after(GLANCE.forMs)));
      const seen = await Promise.race([running, glance]);
      if (seen !== undefined) added = more(runsAtOnce(this.parallelism, runs.length, seen) - runs.length);
      await Promise.all([running, runAll(added)]);
    });
    this.width = runsAtOnce(this.parallelism, runs.length + added.length, busyShare);
  }
}

async function runAll(tasks: readonly Task[]): Promise<undefined> {
  await Promise.all(tasks.map((task) => task()));
}

async function busyShareDuring(task: Task): Promise<number> {
  const start = processorTime();
  await task();
  const end = processorTime();
  return (end.busy - start.busy) / (end.total - start.total);
}
