import { statfs } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Say } from '../job/say';

const MIN_FREE_MB = 50;
const LOOK_AGAIN_MS = 2000;

interface Waiter {
  say: Say;
  /** Called for as long as the disk is full. */
  tellApp(): Promise<unknown>;
  stop: AbortSignal;
}

async function isFull(folder: string): Promise<boolean> {
  const disk = await statfs(folder).catch(() => null);
  return disk !== null && disk.blocks > 0 && disk.bavail * disk.bsize < MIN_FREE_MB * 2 ** 20;
}

/** A runner with a full disk would fail each job at once, and so use up its attempts before a healthy one could take it. */
export async function waitForSpace(folder: string, { say, tellApp, stop }: Waiter): Promise<void> {
  if (!(await isFull(folder))) return;
  say(`The disk of ${folder} is full. This runner takes no job until ${MIN_FREE_MB} MB are free.`, 'warn');
  do {
    await tellApp();
    await sleep(LOOK_AGAIN_MS, null, { signal: stop }).catch(() => null);
  } while (!stop.aborted && (await isFull(folder)));
  if (!stop.aborted) say('The disk has space again.');
}
