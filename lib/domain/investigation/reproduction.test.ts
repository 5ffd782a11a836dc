import fc from 'fast-check';
import { expect, it } from 'vitest';
import { oddsOf, passesNeeded, reproductionVerdict, wantsAnotherRun } from './reproduction';

it.each([
  ['present present present', 'reproduced'],
  ['present absent present', 'intermittent'],
  ['absent absent absent', 'not_reproduced'],
  ['present present broken', 'broken'],
  ['present present', 'broken'],
])('the runs "%s" are %s', (readings, verdict) => {
  expect(reproductionVerdict(readings.split(' '))).toBe(verdict);
});

it('asks for enough passes that an intermittent bug gets through less than once in a hundred', () => {
  const frequencies = fc
    .integer({ min: 3, max: 30 })
    .chain((total) => fc.record({ total: fc.constant(total), failures: fc.integer({ min: 1, max: total - 1 }) }));
  const unlikely = (seen) => (1 - seen.failures / seen.total) ** passesNeeded(seen) < 0.01;
  fc.assert(fc.property(frequencies, unlikely), { seed: 1, numRuns: 500 });
});

const QUICK = { leastRuns: 3, reportedAsRare: false, seconds: 0 };
const readingsOf = ({ failures, total }) => [
  ...Array(failures).fill('present'),
  ...Array(total - failures).fill('absent'),
];

/** Each way in which measuring a bug of this rate can end, with its exact chance. */
function endings(rate, secondsARun) {
  const ended = [];
  for (let open = [1], total = 0; open.some(Boolean); total++) {
    const next = Array(total + 2).fill(0);
    open.forEach((chance, failures) => {
      const seen = { failures, total };
      if (!wantsAnotherRun(readingsOf(seen), { ...QUICK, seconds: total * secondsARun }))
        return ended.push({ seen, chance });
      next[failures] += chance * (1 - rate);
      next[failures + 1] += chance * rate;
    });
    open = next;
  }
  return ended;
}

const sum = (chances) => chances.reduce((a, b) => a + b, 0);

it('lets a patch that changes nothing through less than once in a hundred, at any rate and speed', () => {
  const bugs = fc.tuple(fc.double({ min: 1 / 20, max: 0.99, noNaN: true }), fc.constantFrom(0.05, 0.6, 5, 20, 60));
  const isUnlikely = ([rate, seconds]) => {
    const seenOnce = endings(rate, seconds).filter(({ seen }) => seen.failures > 0);
    return sum(seenOnce.map(({ seen, chance }) => chance * (1 - rate) ** passesNeeded(seen))) < 0.01;
  };
  fc.assert(fc.property(bugs, isUnlikely), { seed: 1, numRuns: 60, examples: [[[0.75, 0.6]], [[0.75, 60]]] });
});

it.each([1 / 6, 1 / 10])('misses a bug that shows in %f of runs less than once in a hundred', (rate) => {
  expect(sum(endings(rate, 3).map(({ seen, chance }) => (seen.failures === 0 ? chance : 0)))).toBeLessThan(0.01);
});

it.each([0.6, 5, 20])('finds a bug that shows on every sixth run of %f s', (secondsARun) => {
  const readings = [];
  while (wantsAnotherRun(readings, { ...QUICK, seconds: readings.length * secondsARun })) {
    readings.push(readings.length % 6 === 5 ? 'present' : 'absent');
  }
  expect([reproductionVerdict(readings), readings.length]).toEqual(['intermittent', 18]);
});

it.each([
  [3, 3, 'A fix must pass 7 runs in a row, which luck alone would do 1 time in 202.'],
  [10, 10, 'A fix must pass 3 runs in a row, which luck alone would do 1 time in 323.'],
  [0, 44, 'A bug that shows in under 10% of runs could have been missed.'],
  [0, 10, 'A bug that shows in under 37% of runs could have been missed.'],
])('states the odds that %i of %i runs leave', (failures, total, odds) => {
  expect(oddsOf({ failures, total })).toBe(odds);
});
