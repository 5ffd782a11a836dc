import type { Tx } from './db';

/** For what a transaction reads of a team and does not change: one that moves many issues reads it once. */
export function oncePerTransaction<T>(
  read: (tx: Tx, teamId: string) => Promise<T>,
): (tx: Tx, teamId: string) => Promise<T> {
  const known = new WeakMap<Tx, { teamId: string; value: T }>();
  return async (tx, teamId) => {
    const earlier = known.get(tx);
    if (earlier?.teamId === teamId) return earlier.value;
    const value = await read(tx, teamId);
    known.set(tx, { teamId, value });
    return value;
  };
}
