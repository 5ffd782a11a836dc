import { expect, it } from 'vitest';
import { rpShop } from './shop';

it('fix writes the test that .rp.yml asks for from rp’s reproducer', async () => {
  const { inquest, git } = rpShop({ manifest: 'tests:\n  - cases\n' });
  const { exit, fix } = await inquest.json(['fix']);
  expect(fix.checks.filter(({ rule }) => rule === 'regression_test')).toMatchObject([{ result: 'passed' }]);
  expect([exit, git('status', '--porcelain', '-uall')]).toEqual([0, 'M shop/price.sh\n?? cases/price-wrong.sh']);
});

it('fix is not refused where the test command would run no such test', async () => {
  const { inquest, git } = rpShop({ manifest: 'tests:\n  - elsewhere\n' });
  const { exit, fix } = await inquest.json(['fix']);
  expect(fix.checks).toContainEqual(expect.objectContaining({ key: 'regression_test:folder', result: 'concern' }));
  expect([exit, git('status', '--porcelain')]).toEqual([0, 'M shop/price.sh']);
});
