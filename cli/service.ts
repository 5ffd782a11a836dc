import { setTimeout as delay } from 'node:timers/promises';
import type { Child } from './bootstrap/child.js';
import { say } from './bootstrap/messages.js';

const POLL_MS = 50;

/** Something that the launcher has started and must stop. */
export type Service = {
  /** Settles when the service ends, with a sentence that says so. */
  ended: Promise<string>;
  stop(): Promise<void>;
};

/** Asks a child to stop, and kills its group if it has not within the grace. */
export async function stopChild(child: Child, signal: NodeJS.Signals, graceMs: number): Promise<void> {
  const timer = setTimeout(() => {
    say(`  killing what did not stop within ${graceMs / 1000} s`, 'warn');
    child.kill();
  }, graceMs);
  child.signal(signal);
  await child.ended;
  clearTimeout(timer);
}

/** Waits until `isReady` holds. False if the child ends first. */
export async function becomesReady(child: Child, isReady: () => boolean | Promise<boolean>): Promise<boolean> {
  const ended = child.ended.then(() => 'ended');
  while (!(await isReady())) {
    if ((await Promise.race([ended, delay(POLL_MS)])) === 'ended') return false;
  }
  return true;
}
