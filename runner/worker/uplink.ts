import { setTimeout as sleep } from 'node:timers/promises';
import type { Call } from '@/lib/contracts/call';
import { ApiError } from '@/lib/contracts/errors';
import { LEASE_SECONDS } from '@/lib/contracts/runner-protocol';

/** Past twice the lease the job is another runner's, so trying for longer helps nobody. */
const RETRY_FOR_MS = 2 * LEASE_SECONDS * 1000;
const LONGEST_PAUSE_MS = 4000;

/** Whether asking again could give another answer: the app was unreachable or failed, rather than refused. */
export const isTransient = (error: unknown) =>
  !(error instanceof ApiError) || ['internal', 'unavailable', 'rate_limited'].includes(error.code);

export const pauseAfter = (failures: number) => Math.min(250 * 2 ** failures, LONGEST_PAUSE_MS);

/** Gives each call up after some seconds. `AbortSignal.any` would let the garbage collector take its time-out. */
export function within(seconds: number, call: Call): Call {
  return async (endpoint, args, signal) => {
    signal?.throwIfAborted();
    const own = new AbortController();
    const forward = () => own.abort(signal?.reason);
    const timer = setTimeout(() => own.abort(new Error(`The app did not answer in ${seconds} s.`)), seconds * 1000);
    signal?.addEventListener('abort', forward);
    try {
      return await call(endpoint, args, own.signal);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', forward);
    }
  };
}

/** Repeats each write until the app answers it. Every runner write is harmless to repeat. */
export function persistent(call: Call): Call {
  return async (endpoint, args, signal) => {
    const deadline = Date.now() + RETRY_FOR_MS;
    for (let failures = 0; ; failures++) {
      try {
        return await within(LEASE_SECONDS, call)(endpoint, args, signal);
      } catch (error) {
        if (signal?.aborted || !isTransient(error) || Date.now() > deadline) throw error;
        await sleep(pauseAfter(failures), null, { signal });
      }
    }
  };
}
