import fc from 'fast-check';
import { expect, it } from 'vitest';
import { passesNeeded, reproductionVerdict } from './reproduction';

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
