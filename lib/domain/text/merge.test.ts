import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CONFLICT, hasConflict, mergeText } from './merge';

const text = (letters) => [...letters].join('\n');

it.each([
  ['neighbouring lines', 'abc', 'Xbc', 'aYc', 'XYc'],
  ['two additions at one place', 'a', 'aX', 'aY', 'aXY'],
  ['two beginnings of an empty text', '', 'X', 'Y', 'XY'],
  ['the same change twice, as a repeated save brings it', 'abc', 'XbZ', 'Xbc', 'XbZ'],
  ['a removal beside an edit', 'abc', 'bc', 'abY', 'bY'],
  ['a removal of what the other edits', 'abc', 'ac', 'aYc', 'aYc'],
  ['an addition before what the other edits', 'ab', 'aY', 'aXb', 'aXY'],
])('merges %s', (_, base, first, later, merged) => {
  expect(mergeText(text(base), text(first), text(later))).toBe(text(merged));
});

it('keeps both versions of a line that both rewrote, visibly', () => {
  const merged = mergeText(text('abc'), text('aXc'), text('aYc'));
  expect(merged.split('\n')).toEqual(['a', CONFLICT.start, 'X', CONFLICT.middle, 'Y', CONFLICT.end, 'c']);
  expect(hasConflict(merged)).toBe(true);
});

it('keeps both of two texts that are too different to compare', () => {
  const long = (name) => Array.from({ length: 600 }, (_, line) => `${name} ${line}`).join('\n');
  const merged = mergeText(long('base'), long('first'), long('later'));
  expect([merged.includes(long('first')), merged.includes(long('later'))]).toEqual([true, true]);
});

/** What one side does at each line of the base, and after the last. */
const steps = fc.array(fc.record({ drop: fc.boolean(), add: fc.nat(2), blank: fc.boolean() }), {
  minLength: 9,
  maxLength: 9,
});

const edit = (base, side, plan) =>
  [...base, null].flatMap((line, at) => [
    ...Array.from({ length: plan[at].add }, (_, n) => (n === 1 && plan[at].blank ? '' : `${side} ${at}.${n}`)),
    ...(line === null || plan[at].drop ? [] : [line]),
  ]);

it('never loses, repeats or reorders a line that either side added', () => {
  const bases = fc.array(fc.constantFrom('', '- item', 'a', 'b', 'c'), { maxLength: 8 });
  const holds = (base, firstPlan, laterPlan) => {
    const sides = { first: edit(base, 'first', firstPlan), later: edit(base, 'later', laterPlan) };
    const merged = mergeText(base.join('\n'), sides.first.join('\n'), sides.later.join('\n')).split('\n');
    for (const [side, lines] of Object.entries(sides)) {
      const added = (all) => all.filter((line) => line.startsWith(side));
      expect(added(merged)).toEqual(added(lines));
    }
  };
  fc.assert(fc.property(bases, steps, steps, holds), { seed: 1, numRuns: 2000 });
});

it('keeps what both sides kept, and brings back nothing that both removed', () => {
  const base = [...'abcdefgh'];
  const holds = (firstPlan, laterPlan) => {
    const [first, later] = [edit(base, 'first', firstPlan), edit(base, 'later', laterPlan)];
    const merged = mergeText(base.join('\n'), first.join('\n'), later.join('\n')).split('\n');
    for (const line of base.filter((line) => first.includes(line) === later.includes(line))) {
      expect(merged.includes(line)).toBe(first.includes(line));
    }
  };
  fc.assert(fc.property(steps, steps, holds), { seed: 1, numRuns: 1000 });
});
