import { setTimeout as delay } from 'node:timers/promises';
import { errorMessage, say } from '../bootstrap/messages.js';
import type { Service } from '../service';

// The pause doubles while a service keeps crashing, so that a broken one cannot spin or flood the terminal.
const FIRST_PAUSE_MS = 500;
const MAX_PAUSE_MS = 30_000;

/** Starts a service again whenever it ends, until the returned function stops it. */
export function keepRunning(first: Service, start: () => Service | Promise<Service>): () => Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const failed = (error: unknown): Service => ({ ended: Promise.resolve(errorMessage(error)), stop: async () => {} });
  let current = Promise.resolve(first);

  async function supervise(): Promise<void> {
    for (let pauseMs = FIRST_PAUSE_MS; ; pauseMs = Math.min(pauseMs * 2, MAX_PAUSE_MS)) {
      const service = await current;
      const startedAt = performance.now();
      const ending = await service.ended;
      if (signal.aborted) return;
      say(`${ending.replace(/\.$/, '')}; starting it again.`, 'warn');
      if (performance.now() - startedAt > MAX_PAUSE_MS) pauseMs = FIRST_PAUSE_MS;
      await service.stop();
      await delay(pauseMs, undefined, { signal }).catch(() => {});
      if (signal.aborted) return;
      current = Promise.resolve().then(start).catch(failed);
    }
  }

  void supervise();
  return async () => {
    stopping.abort();
    await (await current).stop();
  };
}
