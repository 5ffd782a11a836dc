import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyEdits, narrow } from './edit';

describe('edits', () => {
  it('are applied by their original offsets, whatever their order', () => {
    const splices = [
      { start: 4, end: 5, text: '' },
      { start: 0, end: 1, text: 'long' },
      { start: 2, end: 2, text: '+' },
    ];
    expect(applyEdits('abcde', splices)).toBe('longb+cd');
  });

  it('are refused when they overlap', () => {
    const splices = [0, 1].map((start) => ({ start, end: 3, text: '' }));
    expect(() => applyEdits('abcde', splices)).toThrow(/overlap/);
  });

  it('give the same text when narrowed, and touch no more of it', () => {
    const text = fc.string({ unit: fc.constantFrom('a', 'b'), maxLength: 6 });
    const property = fc.property(text, text, text, text, (head, old, tail, replacement) => {
      const source = head + old + tail;
      const narrowed = narrow(source, { start: head.length, end: head.length + old.length, text: replacement });
      expect(applyEdits(source, [narrowed])).toBe(head + replacement + tail);
      if (narrowed.text && narrowed.end > narrowed.start) expect(narrowed.text[0]).not.toBe(source[narrowed.start]);
    });
    fc.assert(property, { seed: 1 });
  });
});
