import { setTimeout as sleep } from 'node:timers/promises';
import type { Call } from '@/lib/contracts/call';
import type { Arguments, Endpoint, Reply } from '@/lib/contracts/endpoint';
import { ApiError } from '@/lib/contracts/errors';
import { LEASE_SECONDS } from '@/lib/contracts/runner-protocol';

/** Past twice the lease the job is another runner's, so trying for longer helps nobody. */
const PATIENCE_MS = 2 * LEASE_SECONDS * 1000;
const LONGEST_PAUSE_MS = 4000;

/** Whether asking again could give another answer: the app was unreachable or failed, rather than refused. */
export const isTransient = (error: unknown) =>
  !(error instanceof ApiError) || error.code === 'internal' || error.code === 'unavailable';

export const pauseAfter = (failures: number) => Math.min(250 * 2 ** failures, LONGEST_PAUSE_MS);

/** Repeats a write until the app answers it. Every runner write is harmless to repeat. */
export async function persist<E extends Endpoint>(
  call: Call,
  endpoint: E,
  args: Arguments<E>,
  signal: AbortSignal,
): Promise<Reply<E>> {
  const deadline = Date.now() + PATIENCE_MS;
  for (let failures = 0; ; failures++) {
    try {
      return await call(endpoint, args, AbortSignal.any([signal, AbortSignal.timeout(LEASE_SECONDS * 1000)]));
    } catch (error) {
      if (signal.aborted || !isTransient(error) || Date.now() > deadline) throw error;
      await sleep(pauseAfter(failures), null, { signal });
    }
  }
}
