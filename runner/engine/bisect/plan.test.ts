import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runsAtOnce } from './pace';
import { choosePlaces, culpritPlace, openGaps } from './plan';

/** Plays the promising part of a search against a history whose marks are given by `markAt`. */
function play(weights, markAt, width) {
  const search = { weights, marks: new Map([[0, 'bad']]) };
  for (let rounds = 0; ; rounds++) {
    const places = choosePlaces(
      weights,
      openGaps(search).filter((gap) => gap.promising),
      width,
    );
    if (places.length === 0) return { rounds, culprit: culpritPlace(search) };
    expect(places.length).toBeLessThanOrEqual(width);
    for (const place of places) {
      expect(search.marks.has(place)).toBe(false);
      search.marks.set(place, markAt(place));
    }
  }
}

const anyWeights = fc.array(fc.double({ min: 1e-6, max: 1, noNaN: true }), { minLength: 2, maxLength: 60 });

test('whatever the weights and the untestable commits, it names the true culprit or none', () => {
  fc.assert(
    fc.property(
      anyWeights,
      fc.nat(),
      fc.array(fc.nat(59), { maxLength: 10 }),
      fc.integer({ min: 1, max: 8 }),
      (weights, pick, untestable, width) => {
        const culprit = pick % weights.length;
        const markAt = (place) => (untestable.includes(place) ? 'skipped' : place <= culprit ? 'bad' : 'good');
        const found = play(weights, markAt, width).culprit;
        const hidden =
          culprit === weights.length - 1 ||
          untestable.some((place) => place > 0 && [culprit, culprit + 1].includes(place));
        if (hidden) expect(found).toBeNull();
        else if (untestable.length === 0) expect(found).toBe(culprit);
        else expect([culprit, null]).toContain(found);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

test('three runs at once take half the rounds of plain bisection', () => {
  for (const culprit of [0, 1, 300, 512, 1022]) {
    expect(play(Array(1024).fill(1), (place) => (place <= culprit ? 'bad' : 'good'), 3)).toEqual({
      rounds: 5,
      culprit,
    });
  }
});

test('a heavy commit is convicted in one round, together with its parent', () => {
  const weights = Array(1000).fill(0.0001).with(640, 1);
  expect(play(weights, (place) => (place <= 640 ? 'bad' : 'good'), 2)).toEqual({ rounds: 1, culprit: 640 });
});

test.each([
  ['runs that keep every core busy stay at the number of cores', 2, 2, 1, 2],
  ['runs that mostly wait are multiplied', 2, 2, 0.4, 5],
  ['but not without bound', 2, 2, 0, 12],
  ['runs that may not overlap never do', 1, 1, 0, 1],
  ['a round too short to measure changes nothing', 2, 2, NaN, 2],
])('%s', (_, parallelism, lastRuns, busyShare, width) =>
  expect(runsAtOnce(parallelism, lastRuns, busyShare)).toBe(width),
);
