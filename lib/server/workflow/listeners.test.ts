import { beforeEach, expect, it, vi } from 'vitest';

beforeEach(() => void vi.resetModules());

it('refuses a transition while no listeners are set', async () => {
  const { announceTransition } = await import('./listeners');
  await expect(announceTransition('tx', 'transition')).rejects.toThrow('has no listeners');
});

it('tells the listeners in order, in the transaction, and fails with the first that fails', async () => {
  const { announceTransition, setTransitionListeners } = await import('./listeners');
  const [first, failing, last] = [vi.fn(), vi.fn().mockRejectedValue(new Error('No room.')), vi.fn()];
  setTransitionListeners([first, failing, last]);
  await expect(announceTransition('tx', 'transition')).rejects.toThrow('No room.');
  expect([first.mock.calls, last.mock.calls]).toEqual([[['tx', 'transition']], []]);
});
