/** Computes one answer for each key. Unlike `remember` it keeps them all, a rejected promise too. */
export function memoize<Args extends unknown[], T>(
  compute: (...args: Args) => T,
  keyOf: (...args: Args) => string | number,
): (...args: Args) => T {
  const answers = new Map<string | number, T>();
  return (...args) => {
    const key = keyOf(...args);
    if (!answers.has(key)) answers.set(key, compute(...args));
    return answers.get(key) as T;
  };
}

/** Computes one answer for each object, and keeps it for as long as the object lives. */
export function perObject<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const answers = new WeakMap<Key, T>();
  return (key) => {
    if (!answers.has(key)) answers.set(key, compute(key));
    return answers.get(key) as T;
  };
}
