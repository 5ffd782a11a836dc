import fc from 'fast-check';
import { expect, it } from 'vitest';
import { afterRuns, costOf, exhaustion, NOTHING_SPENT } from './budget';
import { AGENT_LIMITS } from '../defaults';

const fresh = { limits: AGENT_LIMITS, spent: NOTHING_SPENT, monthly: { limitUsd: 50, spentUsd: 45 } };

it('prices cached input by its own rate, or else as any input', () => {
  const tokens = { input: 1e6, cacheRead: 1e6, cacheWrite: 1e6, output: 1e6 };
  expect(costOf(tokens, { input: 4, cached: 1, output: 20 })).toBe(4 + 1 + 5 + 20);
  expect(costOf(tokens, { input: 4, cached: null, output: 20 })).toBe(4 + 4 + 5 + 20);
});

it('is exhausted exactly when some sum has reached its limit', () => {
  const run = fc.record({ seconds: fc.nat(900), turns: fc.nat(100), tokens: fc.nat(5e6), costUsd: fc.nat(1) });
  const property = fc.property(fc.array(run, { maxLength: 12 }), (runs) => {
    const sum = (key) => runs.reduce((total, each) => total + each[key], 0);
    const reached = sum('seconds') >= 3600 || sum('turns') >= 400 || sum('tokens') >= 2e7 || sum('costUsd') >= 5;
    expect(exhaustion(afterRuns(fresh, runs)) !== null).toBe(reached);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
