import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { MOST_TOGETHER, together } from './together';

it('answers each call once, from a group of its own line that began after it', async () => {
  const calls = fc.array(fc.record({ line: fc.constantFrom('a', 'b'), pause: fc.nat(9) }), {
    maxLength: 80,
    size: 'max',
  });
  const property = fc.asyncProperty(calls, fc.boolean(), async (wanted, gathers) => {
    const groups = [];
    const call = together(
      async (inputs) => {
        const group = groups.push(inputs) - 1;
        await nextTurn();
        return (input) => ({ input, group });
      },
      { gathers },
    );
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

it('gathers a busy line’s callers again, gives up on those that stay away, and never keeps a lone one waiting', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const groups = [];
  const call = together(async (inputs) => (groups.push(inputs.join('')), () => {}), { gathers: true });
  async function trickle(inputs) {
    for (const input of inputs) {
      void call('line', input);
      for (let turn = 0; turn < 5; turn++) await nextTurn();
    }
  }
  await trickle('ab');
  await Promise.all([...'cde'].map((input) => call('line', input)));
  await trickle('fghi');
  expect(groups).toEqual(['a', 'b', 'cde', 'fgh']);
  await vi.runOnlyPendingTimersAsync();
  await trickle('j');
  expect(groups.slice(4).join('')).toBe('ij');
});
