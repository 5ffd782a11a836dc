/** Processor time, unlike the clock, does not grow while a busy machine holds a command up. */
import { randomUUID } from 'node:crypto';
import { readTimes } from '@/runner/sandbox/read-times';
import { quote } from '@/runner/sandbox/shell';
import type { Checkout } from '@/runner/workspace/types';

/** How many times slower than the unedited code an edit may be before it counts as an endless loop. */
export const SLOWDOWN = 8;
const SLACK_SECONDS = 3;
/** Only the clock can end a command that waits for ever, so it allows for a machine that has become far busier. */
const CLOCK_LIMIT = { times: 25, seconds: 10 };

/** The same checkout, with each command changed before it runs. */
export const wrapping = (checkout: Checkout, wrap: (command: string) => string): Checkout => ({
  ...checkout,
  run: (request) => checkout.run({ ...request, command: wrap(request.command) }),
});

/** The same checkout, in which any process of a command is killed once it has computed for this long. */
export const limitProcessor = (checkout: Checkout, seconds: number) =>
  wrapping(checkout, (command) => `ulimit -t ${Math.ceil(seconds)} 2>/dev/null\n${command}`);

/** Also gives the processor time of the last command that `work` ran, which is 0 if that was killed. */
export async function withProcessorTime<T>(
  checkout: Checkout,
  work: (checkout: Checkout) => Promise<T>,
): Promise<{ value: T; processorMs: number }> {
  const name = `times-${randomUUID()}`;
  const file = quote(`${checkout.inside.scratch}/${name}`);
  const value = await work(wrapping(checkout, (command) => `(\n${command}\n)\nset -- $?\ntimes >${file}\nexit $1`));
  return { value, processorMs: readTimes((await checkout.readFile('scratch', name)) ?? '') };
}

/** Past either of these, a command is taken to be endless. */
export interface Limits {
  processorSeconds: number;
  timeoutSeconds: number;
}

/** The limits for a command that took these times on the unedited code. */
export const limitsAfter = (processorMs: number, durationMs: number): Limits => ({
  processorSeconds: (SLOWDOWN * processorMs) / 1000 + SLACK_SECONDS,
  timeoutSeconds: (CLOCK_LIMIT.times * durationMs) / 1000 + CLOCK_LIMIT.seconds,
});
