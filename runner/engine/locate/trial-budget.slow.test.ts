import { expect, it } from 'vitest';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { priceOf } from '../trials/work';
import { withTrialBudget } from './trial-budget';

it('shares one budget among searches, each of which still tries its likeliest edit', async () => {
  const repository = createRepository();
  repository.commit('Start', { rate: '0\n' });
  const reproducer = { script: 'grep -q 1 rate', reportText: '', failures: 3, total: 3 };
  const edits = ['1', '2', '3', '4'].map((text) => [{ file: 'rate', start: 0, end: 1, text }]);
  const readings = await withTestContext(repository.path, {}, (context) =>
    withTrialBudget(context, { reproducer, work: 4 * priceOf('command', 0) }, async ({ spend }) => {
      const search = async (share) =>
        (await spend(share, (trials) => trials.screen(edits))).flatMap((seen) => seen?.reading ?? []);
      return [await search(1 / 2), await search(1), await search(1)];
    }),
  );
  expect(readings).toEqual([['absent', 'present'], ['absent', 'present'], ['absent']]);
});
