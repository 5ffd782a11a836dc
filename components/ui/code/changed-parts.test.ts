import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changedParts, sliceTokens } from './changed-parts';

function marked(...diff: string[]) {
  const kinds = { '-': 'removed', '+': 'added', ' ': 'context' } as const;
  const lines = diff.map((line) => ({ kind: kinds[line[0] as keyof typeof kinds], text: line.slice(1) }));
  return [...changedParts(lines)].map(([index, span]) => lines[index]!.text.slice(...span));
}

test('a changed operator or word is marked whole', () => {
  expect(marked(' before', '-if (total > limit) return;', '+if (total >= limit) return;')).toEqual(['>', '>=']);
  expect(marked('-const limit = 5000;', '+const limit = 5001;')).toEqual(['5000', '5001']);
});

test('lines that do not replace each other are not marked', () => {
  expect(marked('-one(a);', '+one(b);', '+two(c);')).toEqual([]);
  expect(marked('-return total', '+throw new Error()')).toEqual([]);
});

test('marking a part of a line never changes its text', () => {
  fc.assert(
    fc.property(fc.array(fc.string()), fc.nat(30), fc.nat(30), (contents, from, length) => {
      const tokens = contents.map((content) => ({ content }));
      const spans = [
        [0, from],
        [from, from + length],
        [from + length, Infinity],
      ] as const;
      const parts = spans.flatMap((span) => sliceTokens(tokens, span));
      expect(parts.map(({ content }) => content).join('')).toBe(contents.join(''));
    }),
    { seed: 1 },
  );
});
