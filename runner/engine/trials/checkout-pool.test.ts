import { expect, it } from 'vitest';
import { withCheckoutPool } from './checkout-pool';

/** Checkouts are numbers. The further ones are ready, or fail, only once `release` is called. */
function slowWorkspace({ fails = false } = {}) {
  const state = { opened: 0, open: 0, release: () => {} };
  const released = new Promise((resolve) => (state.release = resolve));
  async function withCheckout(_, work) {
    const number = ++state.opened;
    if (number > 1) await released;
    if (number > 1 && fails) return { ok: false, failure: {} };
    state.open++;
    const value = await work(number).finally(() => state.open--);
    return { ok: true, value };
  }
  const pooled = (work) => withCheckoutPool({ withCheckout }, { commit: 'a', count: 3 }, work);
  return { state, pooled };
}

it('opens one checkout for work that comes in turn', async () => {
  const { state, pooled } = slowWorkspace();
  const attempt = await pooled(async ({ use }) => [await use(async (one) => one), await use(async (one) => one)]);
  expect([attempt.value, state.opened]).toEqual([[1, 1], 1]);
});

it.each([false, true])(
  'does not hold work up for a further checkout (that fails: %s), and closes all',
  async (fails) => {
    const { state, pooled } = slowWorkspace({ fails });
    const attempt = await pooled(({ use }) =>
      Promise.all(Array.from({ length: 6 }, () => use(async (one) => one))).finally(state.release),
    );
    expect([attempt.value, state.opened, state.open]).toEqual([[1, 1, 1, 1, 1, 1], 3, 0]);
  },
);

it('lends a further checkout while the first is in use', async () => {
  const { state, pooled } = slowWorkspace();
  state.release();
  const attempt = await pooled(({ use }) => use(async (first) => [first, await use(async (second) => second)]));
  expect(attempt.value).toEqual([1, 2]);
});
