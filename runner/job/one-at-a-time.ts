import pLimit from 'p-limit';
import { memoize } from './memoize';

/** Gives a way to run steps so that those with the same key wait for one another. */
export function oneAtATime(): <T>(key: string, step: () => Promise<T>) => Promise<T> {
  const queueOf = memoize((_: string) => pLimit(1), String);
  return (key, step) => queueOf(key)(step);
}
