import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readTimes } from '@/runner/sandbox/read-times';
import { createRepository } from '@/test/support/repository';
import { withTestCheckout } from '@/test/support/workspace';
import { limitProcessor, withProcessorTime } from './processor-time';
import { metered, priceOf } from './work';

describe('work', () => {
  it('has one price for all ordinary trials, and never a lower one for a slower trial', () => {
    expect(new Set([0, 0.3, 4, 12].map((ms) => priceOf('trial', ms))).size).toBe(1);
    const ms = fc.integer({ min: 0, max: 1e6 });
    fc.assert(
      fc.property(
        ms,
        ms,
        (a, more) => priceOf('trial', a) <= priceOf('trial', a + more) && priceOf('trial', a) >= a / 4,
      ),
      { seed: 1 },
    );
  });

  it('gives results for the candidates that the budget covers, in their order', async () => {
    const trials = metered(
      {
        priceOf: async (_, programs = 1) => 10 * programs,
        screen: async (all) => all.map(() => 'tried'),
        run: async (all, programs) => all.map(() => programs),
      },
      45,
    );
    expect(await trials.screen([[], []])).toEqual(['tried', 'tried']);
    expect(trials.isSpent()).toBe(false);
    expect(await trials.run([[], [], []], ['a', 'b'], false)).toEqual([
      ['a', 'b'],
      ['a', 'b'],
      [null, null],
    ]);
    expect(await trials.screen([[]])).toEqual([null]);
  });

  it('charges an input that is far slower than the reproducer for its own time', async () => {
    const results = [5, 20, 150].map((ms) => ({ exitCode: 0, ms }));
    const trials = metered({ trialPrice: 3, priceOf: async (_, programs) => 3 * programs, run: async () => [results] });
    await trials.run([[]], ['a', 'b', 'c'], true);
    expect(trials.spent()).toBe(9 + 150);
  });

  it('charges for an edit that loops for ever what many that end would cost', async () => {
    const spentOn = async (endless, quick) => {
      const trials = metered({
        trialPrice: 3,
        isQuick: () => quick,
        priceOf: async () => (quick ? 3 : 600),
        screen: async () => [{ endless }],
        run: async () => [[{ exitCode: endless ? null : 1 }]],
      });
      await trials.screen([[]]);
      const screening = trials.spent();
      await trials.run([[]], ['a'], true);
      return [screening, trials.spent() - screening];
    };
    expect([await spentOn(false, true), await spentOn(true, true)]).toEqual([
      [3, 3],
      [277, 277],
    ]);
    expect([(await spentOn(false, false))[0], (await spentOn(true, false))[0]]).toEqual([600, 4200]);
  });
});

describe('processor time', () => {
  it('is read from what dash and bash print', () => {
    expect(readTimes('0m0.000000s 0m0.000000s\n0m0.120000s 0m0.010000s\n')).toBeCloseTo(130);
    expect(readTimes('0m0,001s 0m0,000s\n1m2,500s 0m0,000s\n')).toBeCloseTo(62_501);
  });

  it('ends a command that computes too long, but not one that is held up', async () => {
    const repository = createRepository();
    repository.commit('Start', { 'README.md': 'Nothing\n' });
    await withTestCheckout(repository.path, {}, async ({ checkout }) => {
      const run = (command) =>
        withProcessorTime(limitProcessor(checkout, 1), (limited) =>
          limited.run({ label: 'Test', command, timeoutSeconds: 100 }),
        );
      const held = await run('sleep 1.2; exit 3');
      const endless = await run('while :; do :; done');
      expect(held.value.run.exitCode).toBe(3);
      expect(endless.value.run).toMatchObject({ timedOut: false, exitCode: expect.toSatisfy((code) => code > 128) });
      expect(endless.processorMs).toBeGreaterThan(held.processorMs);
    });
  });
});
