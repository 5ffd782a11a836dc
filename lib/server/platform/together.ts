/**
 * Calls that come at once share their trips to the database, so that a busier app spends less on each. Nothing is
 * cached: a call is always served by work that starts after it.
 */
import { setImmediate as nextTurn } from 'node:timers/promises';

export const MOST_TOGETHER = 32;

/** A group that is not yet full waits for the one ahead of it, unless that is stuck on a lock or a dead connection. */
const PATIENCE_MS = 500;

/** A shorter gap splits the callers of a busy app, and a longer one leaves it idle. */
const GATHER_MS = { betweenCalls: 30, atMost: 100 };

export type Group<T> = [T, ...T[]];

interface Call<Input, Output> {
  input: Input;
  resolve(output: Output | Promise<Output>): void;
}

interface Line<Input, Output> {
  waiting: Call<Input, Output>[];
  onCall?: () => void;
}

const hearsCall = <Input, Output>(line: Line<Input, Output>, withinMs: number) =>
  new Promise<boolean>((resolve) => {
    const timer = setTimeout(resolve, withinMs, false);
    line.onCall = () => (clearTimeout(timer), resolve(true));
  });

/** Waits for a line's callers to come round again. The time before the first is back holds up nobody. */
async function gather<Input, Output>(line: Line<Input, Output>, callers: number): Promise<void> {
  if (line.waiting.length === 0 && !(await hearsCall(line, PATIENCE_MS))) return;
  const deadline = Date.now() + GATHER_MS.atMost;
  while (line.waiting.length < callers && Date.now() < deadline && (await hearsCall(line, GATHER_MS.betweenCalls)));
}

/**
 * `serve` takes the inputs of one line, and gives a function that answers each of them. An answer that takes long holds
 * up nobody else. With `gathers`, a busy line waits between groups to make them larger, which is worth it where a group
 * takes many statements. A line with one caller never waits.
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
    for (let callers = 1; ;) {
      await nextTurn();
      const [first, ...rest] = line.waiting.splice(0, MOST_TOGETHER);
      if (!first) return void lines.delete(name);
      const served = serveGroup([first, ...rest]);
      if (line.waiting.length >= MOST_TOGETHER) continue;
      await served;
      // Forgotten only slowly, so that callers who were split between two groups meet again.
      callers = Math.min(MOST_TOGETHER, Math.max(callers - 1, 1 + rest.length + line.waiting.length));
      if (gathers && callers > 1) await gather(line, callers);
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
