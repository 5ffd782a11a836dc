import { setTimeout as sleep } from 'node:timers/promises';
import type { JobEvent } from '@/lib/contracts/runner-protocol';
import { LIMITS } from '@/lib/domain/defaults';

/** Long enough to gather a burst into one request, short enough to look live. */
const GATHER_MS = 100;
const BATCH = { events: 500, characters: 2 ** 21 };

function takeBatch(waiting: JobEvent[]): JobEvent[] {
  let count = 0;
  for (let size = 0; count < Math.min(waiting.length, BATCH.events) && size < BATCH.characters; count++) {
    size += JSON.stringify(waiting[count]).length;
  }
  return waiting.splice(0, count);
}

function* inChunks(text: string): Generator<JobEvent> {
  for (let at = 0; at < text.length; at += LIMITS.logChunk)
    yield { type: 'log', text: text.slice(at, at + LIMITS.logChunk) };
}

/** Sends a job's events in order, numbered, one batch at a time. `onFailure` hears of a batch that could not be sent. */
export function createOutbox(
  send: (from: number, events: JobEvent[]) => Promise<unknown>,
  onFailure: (error: unknown) => void,
) {
  const waiting: JobEvent[] = [];
  let sent = 0;
  let logged = 0;
  let sending: Promise<void> | null = null;
  let hurry = new AbortController();

  async function drain(): Promise<void> {
    while (waiting.length > 0) {
      await sleep(GATHER_MS, null, { signal: hurry.signal }).catch(() => null);
      const batch = takeBatch(waiting);
      await send(sent, batch);
      sent += batch.length;
    }
    sending = null;
  }

  return {
    record(event: JobEvent) {
      if (event.type !== 'log') waiting.push(event);
      // The app keeps no more than this, and a chatty command must not fill the runner's memory.
      else if (logged <= LIMITS.jobLog) {
        logged += event.text.length;
        const last = waiting.at(-1);
        const joins = last?.type === 'log' && last.text.length + event.text.length <= LIMITS.logChunk;
        if (joins) waiting[waiting.length - 1] = { type: 'log', text: last.text + event.text };
        else waiting.push(...inChunks(event.text));
      }
      if (!sending) (sending = drain()).catch(onFailure);
    },
    /** Settles when all that was recorded has been sent, and rejects if it cannot be. */
    async flush() {
      hurry.abort();
      await sending;
      hurry = new AbortController();
    },
  };
}
