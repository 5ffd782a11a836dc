import type { Checkout } from '@/runner/workspace/types';

const LOOK_EVERY_MS = 250;

/** Each line is a process and all that it has spent, so only its last one counts. */
export function workIn(report: string): number {
  const latest = new Map([...report.matchAll(/^(\S+) (\d+)\n/gm)].map(([, process, ms]) => [process, Number(ms)]));
  return [...latest.values()].reduce((sum, ms) => sum + ms, 0);
}

/** Signals `run` once its processes have reported this much work in a scratch file. A limit on each would not bound many. */
export async function withinWork<T>(
  checkout: Checkout,
  file: string,
  work: number,
  run: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const spent = new AbortController();
  async function look() {
    // A job that is cancelled tells `run` itself.
    const report = await checkout.readFile('scratch', file).catch(() => null);
    if (workIn(report ?? '') >= work) spent.abort();
  }
  const timer = setInterval(() => void look(), LOOK_EVERY_MS);
  return run(spent.signal).finally(() => clearInterval(timer));
}
