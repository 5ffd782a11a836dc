import { expect, it, vi } from 'vitest';
import { memoize, perObject } from './memoize';

it('computes once for each key, whatever the answer is', async () => {
  const compute = vi.fn((word: string) => (word === 'bad' ? Promise.reject(new Error('Busy')) : undefined));
  const ask = memoize(compute, (word) => word.toLowerCase());
  expect([ask('a'), ask('A')]).toEqual([undefined, undefined]);
  await expect(ask('bad')).rejects.toThrow('Busy');
  await expect(ask('BAD')).rejects.toThrow('Busy');
  expect(compute.mock.calls).toEqual([['a'], ['bad']]);
});

it('tells objects apart by identity', () => {
  const copyOf = perObject((items: number[]) => [...items]);
  const items = [1];
  expect(copyOf(items)).toBe(copyOf(items));
  expect(copyOf([1])).not.toBe(copyOf(items));
});
