import { expect, it, vi } from 'vitest';
import { remember } from './remember';

it('computes an answer once, and forgets the one that was asked for longest ago', async () => {
  const compute = vi.fn(async (...key) => key.join('+'));
  const ask = remember(2, compute);
  const keys = [['a', 'b'], ['ab'], ['a', 'b'], ['c'], ['a', 'b'], ['ab']];
  expect(await Promise.all(keys.map((key) => ask(...key)))).toEqual(['a+b', 'ab', 'a+b', 'c', 'a+b', 'ab']);
  expect(compute.mock.calls).toEqual([['a', 'b'], ['ab'], ['c'], ['ab']]);
});

it('tries again after a failure', async () => {
  const ask = remember(2, vi.fn().mockRejectedValueOnce(new Error('Busy')).mockResolvedValue('done'));
  await expect(ask('a')).rejects.toThrow('Busy');
  expect(await ask('a')).toBe('done');
});
