import { expect, it } from 'vitest';
import { rpShop } from './shop';

it('applies a stopgap only when asked to, and then says so in the explanation and the commit', async () => {
  const { inquest, commit, git } = rpShop({ history: false });
  commit('Lower the price', { 'shop/price.sh': 'echo 100\n' });
  commit('Close at night', { 'shop/price.sh': '[ -f shop/open ] || exit 0\necho 100\n' });
  const loss = /It removes `\[ -f shop\/open \].*Close at night/;

  const unasked = await inquest(['fix']);
  expect(unasked).toMatchObject({ exitCode: 1, stdout: expect.stringMatching(loss) });
  expect(git('status', '--porcelain')).toBe('');

  expect(await inquest(['fix', '--stopgap'])).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(loss) });
  expect(inquest.read('shop/price.sh')).toBe('echo 100\n');
  expect((await inquest(['explain'])).stdout).toMatch(loss);
  expect(JSON.parse(inquest.read('.rp/issues/9/fix.proof.json')).stopgap).toMatch(loss);
  expect((await inquest.json(['commit'])).message).toContain('Stopgap: It removes');
});
