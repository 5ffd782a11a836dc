import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { MOST_TOGETHER, sharedLookup, together } from './together';

it('answers each call once, from a group of its own line that began after it', async () => {
  const calls = fc.array(fc.record({ line: fc.constantFrom('a', 'b'), pause: fc.nat(9) }), {
    maxLength: 80,
    size: 'max',
  });
  const property = fc.asyncProperty(calls, async (wanted) => {
    const groups = [];
    const call = together(async (inputs) => {
      const group = groups.push(inputs) - 1;
      await nextTurn();
      return (input) => ({ input, group });
    });
    const answers = [];
    for (const input of wanted) {
      if (input.pause === 0) await nextTurn();
      const begun = groups.length;
      answers.push(call(input.line, input).then((answer) => answer.input === input && answer.group >= begun));
    }
    expect(await Promise.all(answers)).not.toContain(false);
    expect(groups.flat()).toHaveLength(wanted.length);
    for (const group of groups) {
      expect(group.length).toBeLessThanOrEqual(MOST_TOGETHER);
      expect(new Set(group.map(({ line }) => line)).size).toBe(1);
    }
  });
  await fc.assert(property, { seed: 1 });
});

it('goes on after a group that fails, and after one that never ends', async () => {
  const call = together(async ([first]) => {
    if (first === 'fails') throw new Error('No database.');
    if (first === 'hangs') await new Promise(() => {});
    return (input) => input;
  });
  await expect(call('line', 'fails')).rejects.toThrow('No database.');
  void call('line', 'hangs');
  await nextTurn();
  await nextTurn();
  expect(await call('line', 'next')).toBe('next');
});

it('looks up the keys of one scope in one query', async () => {
  const queries = [];
  const find = sharedLookup('name', async (keys, scope) => {
    queries.push([scope, ...new Set(keys.in)]);
    return [{ name: 'a', scope }];
  });
  expect(await Promise.all([find('a', 'one'), find('b', 'one'), find('a', 'two')])).toEqual([
    { name: 'a', scope: 'one' },
    undefined,
    { name: 'a', scope: 'two' },
  ]);
  expect(queries).toEqual([
    ['one', 'a', 'b'],
    ['two', 'a'],
  ]);
});
