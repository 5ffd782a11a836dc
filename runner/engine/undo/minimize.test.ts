import fc from 'fast-check';
import { expect, test } from 'vitest';
import { minimize } from './minimize';

const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const unhurried = { parallelism: 2, deadline: Infinity };

test('finds exactly the items that are needed together, trying no subset twice', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.subarray(upTo(40), { minLength: 1, maxLength: 5 }),
      fc.integer({ min: 1, max: 4 }),
      async (needed, parallelism) => {
        const tried = [];
        const passes = async (subset) => tried.push(subset.join()) && needed.every((item) => subset.includes(item));
        expect(await minimize(upTo(40), passes, { parallelism, deadline: Infinity })).toEqual(needed);
        expect(new Set(tried).size).toBe(tried.length);
      },
    ),
    { seed: 1 },
  );
});

test('one item among a thousand takes about twenty tries', async () => {
  let tries = 0;
  expect(await minimize(upTo(1000), async (subset) => ++tries > 0 && subset.includes(617), unhurried)).toEqual([617]);
  expect(tries).toBeLessThanOrEqual(20);
});

test('past its deadline it tries nothing and keeps what is known to pass', async () => {
  const refuse = () => Promise.reject(new Error('tried'));
  expect(await minimize([1, 2, 3], refuse, { parallelism: 1, deadline: 0 })).toEqual([1, 2, 3]);
});

test('with a budget in tries, the result passes and does not depend on the parallelism', () =>
  fc.assert(
    fc.asyncProperty(fc.subarray([...Array(30).keys()]), fc.nat(25), async (needed, tries) => {
      let calls = 0;
      const passes = async (subset) => (calls++, needed.every((item) => subset.includes(item)));
      const at = (parallelism) => minimize([...Array(30).keys()], passes, { parallelism, tries, deadline: Infinity });
      const alone = await at(1);
      expect(calls).toBeLessThanOrEqual(tries);
      expect(alone).toEqual(expect.arrayContaining(needed));
      expect(await at(7)).toEqual(alone);
    }),
    { seed: 1 },
  ));
