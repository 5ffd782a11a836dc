import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { flattenBlocks } from '@/runner/ecosystems/node/locate/blocks';
import { hitsAt, linesOf, sumRanges } from './coverage';
import { SourceText } from './source-text';

const SIZE = 30;
const offsets = Array.from({ length: SIZE + 1 }, (_, offset) => offset);
const range = fc
  .tuple(fc.nat(SIZE), fc.nat(SIZE), fc.nat(3))
  .map(([a, b, hits]) => ({ start: Math.min(a, b), end: Math.max(a, b), hits }));
const holds = (offset) => (found) => found.start <= offset && offset < found.end;

describe('executed ranges', () => {
  it('add up where they overlap', () => {
    const property = fc.property(fc.array(range), (ranges) => {
      const sum = sumRanges(ranges);
      for (const offset of offsets) {
        expect(hitsAt(sum, offset)).toBe(ranges.filter(holds(offset)).reduce((total, { hits }) => total + hits, 0));
      }
    });
    fc.assert(property, { seed: 1 });
  });

  it('take the count of the innermost V8 block', () => {
    const crosses = (a, b) => a.start < b.start && b.start < a.end && a.end < b.end;
    const property = fc.property(fc.array(range), (drawn) => {
      const nested = drawn.filter((a) => !drawn.some((b) => crosses(a, b)));
      const flat = flattenBlocks(nested.map(({ start, end, hits }) => [start, end, hits]));
      const outerFirst = nested.toSorted((a, b) => b.end - b.start - (a.end - a.start));
      for (const offset of offsets) expect(hitsAt(flat, offset)).toBe(outerFirst.findLast(holds(offset))?.hits ?? 0);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('do not count a line for its indentation', () => {
    const source = new SourceText('a();\r\n\r\n  b();\r\n');
    const ranges = [{ start: 0, end: source.text.indexOf('b'), hits: 2 }];
    expect([...linesOf(source, ranges)]).toEqual([1]);
  });
});
