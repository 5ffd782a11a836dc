/**
 * Calls that come at once share their trips to the database, so that a busier app spends less on each. Nothing is
 * cached: a call is always served by work that starts after it.
 */
import { setImmediate as nextTurn } from 'node:timers/promises';

export const MOST_TOGETHER = 16;

/** A group that is not yet full waits for the one ahead of it, unless that is stuck on a lock or a dead connection. */
const PATIENCE_MS = 500;

export type Group<T> = [T, ...T[]];

interface Call<Input, Output> {
  input: Input;
  resolve(output: Output | Promise<Output>): void;
}

/**
 * `serve` takes the inputs of one line, and gives a function that answers each of them. An answer that takes long holds
 * up nobody else.
 */
export function together<Input, Output>(
  serve: (inputs: Group<Input>) => Promise<(input: Input) => Output | Promise<Output>>,
): (line: string, input: Input) => Promise<Output> {
  const lines = new Map<string, Call<Input, Output>[]>();

  function serveGroup([first, ...rest]: Group<Call<Input, Output>>): Promise<void> {
    const served = serve([first.input, ...rest.map(({ input }) => input)]);
    for (const { input, resolve } of [first, ...rest]) resolve(served.then((answer) => answer(input)));
    return new Promise((resolve) => {
      const patience = setTimeout(resolve, PATIENCE_MS);
      const end = () => (clearTimeout(patience), resolve());
      served.then(end, end);
    });
  }

  async function work(line: string, waiting: Call<Input, Output>[]): Promise<void> {
    for (;;) {
      await nextTurn();
      const [first, ...rest] = waiting.splice(0, MOST_TOGETHER);
      if (!first) return void lines.delete(line);
      const served = serveGroup([first, ...rest]);
      if (waiting.length < MOST_TOGETHER) await served;
    }
  }

  return (line, input) =>
    new Promise((resolve) => {
      const waiting = lines.get(line) ?? [];
      waiting.push({ input, resolve });
      if (lines.has(line)) return;
      lines.set(line, waiting);
      void work(line, waiting);
    });
}

/** A filter that is the same statement for any group, and so is planned once. */
export const oneOf = (keys: Group<string>) => ({
  in: Array.from({ length: MOST_TOGETHER }, (_, index) => keys[index] ?? keys[0]),
});

/** Finds a row by a unique column, in one query with the others that are wanted in the same `scope`. */
export function sharedLookup<Column extends string, Row extends Record<Column, string>>(
  column: Column,
  find: (keys: { in: string[] }, scope: string) => Promise<Row[]>,
): (key: string, scope?: string) => Promise<Row | undefined> {
  const lookUp = together<{ key: string; scope: string }, Row | undefined>(async ([first, ...rest]) => {
    const rows = await find(oneOf([first.key, ...rest.map(({ key }) => key)]), first.scope);
    return ({ key }) => rows.find((row) => row[column] === key);
  });
  return (key, scope = '') => lookUp(scope, { key, scope });
}
