import { expect, it } from 'vitest';
import { metered } from './work';

const trials = {
  trialPrice: 3,
  priceOf: async () => 1000,
  screen: async (candidates) =>
    candidates.map(([{ text }]) =>
      text === 'typo' ? { reading: 'broken', uncompiled: true } : { reading: 'present' },
    ),
};

async function triedOf(texts) {
  const results = await metered(trials, 2000).screen(texts.map((text) => [{ text }]));
  return results.filter(Boolean).length;
}

it('charges a quarter for an edit that does not compile, and spends the rest on further ones', async () => {
  expect(await triedOf(Array(20).fill('sound'))).toBe(2);
  expect(await triedOf(Array(20).fill('typo'))).toBe(8);
  expect(await triedOf([...Array(4).fill('typo'), ...Array(16).fill('sound')])).toBe(5);
});
