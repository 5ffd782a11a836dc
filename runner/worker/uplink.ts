import { setTimeout as sleep } from 'node:timers/promises';
import type { Call } from '@/lib/contracts/call';
import type { Arguments, Endpoint, Reply } from '@/lib/contracts/endpoint';
import { ApiError } from '@/lib/contracts/errors';
import { LEASE_SECONDS } from '@/lib/contracts/runner-protocol';

/** Past twice the lease the job is another runner's, so trying for longer helps nobody. */
const RETRY_FOR_MS = 2 * LEASE_SECONDS * 1000;
const LONGEST_PAUSE_MS = 4000;

/** Whether asking again could give another answer: the app was unreachable or failed, rather than refused. */
export const isTransient = (error: unknown) =>
  !(error instanceof ApiError) || ['internal', 'unavailable', 'rate_limited'].includes(error.code);

export const pauseAfter = (failures: number) => Math.min(250 * 2 ** failures, LONGEST_PAUSE_MS);

/** A call that is given up after some seconds. `AbortSignal.any` would let the garbage collector take its time-out. */
export async function callWithin<E extends Endpoint>(
  call: Call,
  endpoint: E,
  args: Arguments<E>,
  { seconds, signal }: { seconds: number; signal?: AbortSignal },
): Promise<Reply<E>> {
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
}

/** Repeats a write until the app answers it. Every runner write is harmless to repeat. */
export async function persist<E extends Endpoint>(
  call: Call,
  endpoint: E,
  args: Arguments<E>,
  signal: AbortSignal,
): Promise<Reply<E>> {
  const deadline = Date.now() + RETRY_FOR_MS;
  for (let failures = 0; ; failures++) {
    try {
      return await callWithin(call, endpoint, args, { seconds: LEASE_SECONDS, signal });
    } catch (error) {
      if (signal.aborted || !isTransient(error) || Date.now() > deadline) throw error;
      await sleep(pauseAfter(failures), null, { signal });
    }
  }
}
