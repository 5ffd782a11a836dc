/**
 * Calls that come at once share their trips to the database, so that a busier app spends less on each. Nothing is
 * cached: a call is always served by work that starts after it.
 */
import { setImmediate as nextTurn } from 'node:timers/promises';

export const MOST_TOGETHER = 32;

/** A group that is not yet full waits for the one ahead of it, unless that is stuck on a lock or a dead connection. */
const PATIENCE_MS = 500;

/** About what a busy app takes to answer one, so that the others have time to come round again. */
const GATHER_MS_A_CALLER = 4;

export type Group<T> = [T, ...T[]];

interface Call<Input, Output> {
  input: Input;
  resolve(output: Output | Promise<Output>): void;
}

interface Line<Input, Output> {
  waiting: Call<Input, Output>[];
  onCall?: () => void;
}

/** Waits until a line has as many calls as it just had callers, but not for long. */
async function gather<Input, Output>(line: Line<Input, Output>, callers: number): Promise<void> {
  const expected = Math.min(callers, MOST_TOGETHER);
  if (expected === 1 || line.waiting.length >= expected) return;
  await new Promise<void>((resolve) => {
    const end = () => (clearTimeout(timer), resolve());
    const timer = setTimeout(end, expected * GATHER_MS_A_CALLER);
    line.onCall = () => line.waiting.length >= expected && end();
  });
}

/**
 * `serve` takes the inputs of one line, and gives a function that answers each of them. An answer that takes long holds
 * up nobody else. With `gathers`, a busy line waits between groups to make them larger, which is worth it where a group
 * takes many statements. A lone caller never waits.
 */
export function together<Input, Output>(
  serve: (inputs: Group<Input>) => Promise<(input: Input) => Output | Promise<Output>>,
  { gathers = false } = {},
): (line: string, input: Input) => Promise<Output> {
  const lines = new Map<string, Line<Input, Output>>();

  function serveGroup([first, ...rest]: Group<Call<Input, Output>>): Promise<void> {
    const served = serve([first.input, ...rest.map(({ input }) => input)]);
    for (const { input, resolve } of [first, ...rest]) resolve(served.then((answer) => answer(input)));
    return new Promise((resolve) => {
      const patience = setTimeout(resolve, PATIENCE_MS);
      const end = () => (clearTimeout(patience), resolve());
      served.then(end, end);
    });
  }

  async function work(name: string, line: Line<Input, Output>): Promise<void> {
    for (;;) {
      await nextTurn();
      const [first, ...rest] = line.waiting.splice(0, MOST_TOGETHER);
      if (!first) return void lines.delete(name);
      const served = serveGroup([first, ...rest]);
      if (line.waiting.length >= MOST_TOGETHER) continue;
      await served;
      if (gathers) await gather(line, 1 + rest.length + line.waiting.length);
    }
  }

  return (name, input) =>
    new Promise((resolve) => {
      const line = lines.get(name) ?? { waiting: [] };
      line.waiting.push({ input, resolve });
      line.onCall?.();
      if (lines.has(name)) return;
      lines.set(name, line);
      void work(name, line);
    });
}
