import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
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

describe('a line that gathers', () => {
  /** Makes a call for each letter, so many milliseconds apart, and gives the groups that they were served in. */
  async function groupsOf(...bursts) {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
    onTestFinished(() => vi.useRealTimers());
    const groups = [];
    const call = together(async (inputs) => (groups.push(inputs.join('')), () => {}), { gathers: true });
    async function pass(ms) {
      for (let turn = 0; turn < 5; turn++) await nextTurn();
      await vi.advanceTimersByTimeAsync(ms);
      for (let turn = 0; turn < 5; turn++) await nextTurn();
    }
    for (const { inputs, apart, then = 0 } of bursts) {
      for (const input of inputs) {
        void call('line', input);
        if (apart !== undefined) await pass(apart);
      }
      await pass(then);
    }
    return groups;
  }

  it('never keeps a lone caller waiting', async () => {
    expect(await groupsOf({ inputs: 'abc', apart: 0 })).toEqual(['a', 'b', 'c']);
  });

  it('waits for its callers however late the first is back, and not for those that stay away', async () => {
    const bursts = [
      { inputs: 'abc', then: 400 },
      { inputs: 'def', apart: 20 },
      { inputs: 'g', then: 30 },
    ];
    expect(await groupsOf(...bursts)).toEqual(['abc', 'def', 'g']);
  });

  it('joins callers again that were split', async () => {
    const bursts = [{ inputs: 'abcde' }, { inputs: 'f', then: 30 }, { inputs: 'ghij', apart: 5 }];
    expect(await groupsOf(...bursts)).toEqual(['abcde', 'f', 'ghij']);
  });

  it('does not let a trickle hold up its first caller', async () => {
    const groups = await groupsOf({ inputs: 'abcdefghij' }, { inputs: 'klmnopq', apart: 25 });
    expect(groups).toEqual(['abcdefghij', 'klmno']);
  });
});
