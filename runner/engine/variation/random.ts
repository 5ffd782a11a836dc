/** Seeded, so that the same report always gets the same inputs and the same options. */
export interface Random {
  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit: number): number;
  pick<T>(items: ArrayLike<T>): T | undefined;
}

export function seededRandom(seed = 1): Random {
  let state = seed;
  const below = (limit: number) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % Math.max(1, limit);
  };
  return { below, pick: (items) => items[below(items.length)] };
}
