/** The items that `others` has no match for. Each of those can match only once. */
export function without<T>(items: readonly T[], others: readonly T[], keyOf: (item: T) => string = String): T[] {
  const unmatched = new Map<string, number>();
  for (const key of others.map(keyOf)) unmatched.set(key, (unmatched.get(key) ?? 0) + 1);
  return items.filter((item) => {
    const left = unmatched.get(keyOf(item)) ?? 0;
    unmatched.set(keyOf(item), left - 1);
    return left <= 0;
  });
}
