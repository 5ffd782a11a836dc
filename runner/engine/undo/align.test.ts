import fc from 'fast-check';
import { expect, it } from 'vitest';
import { align } from './align';

it('pairs a line with its earlier version, past a new line before it', () => {
  const guard = "if (size <= 0) throw new RangeError('size must be positive');";
  const [now, before] = ['return Math.floor(total / size) + 1;', 'return Math.ceil(total / size);'];
  expect(align([guard, now], [before])).toEqual([
    { current: [guard], previous: [] },
    { current: [now], previous: [before] },
  ]);
});

it('loses no line and keeps their order', () => {
  const lines = fc.array(fc.constantFrom('a = 1', 'a = 2', 'go()', 'go(a)', '}', ''), { maxLength: 8 });
  const property = fc.property(lines, lines, (current, previous) => {
    const stretches = align(current, previous);
    expect(stretches.flatMap((stretch) => stretch.current)).toEqual(current);
    expect(stretches.flatMap((stretch) => stretch.previous)).toEqual(previous);
  });
  fc.assert(property, { seed: 1 });
});
