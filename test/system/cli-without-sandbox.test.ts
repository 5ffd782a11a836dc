import { expect, it } from 'vitest';
import { rpShop } from '../cli/shop';
import { temporaryFolder } from '../support/repository';
import { pathWithoutSandbox } from '../support/sandboxes';

it('fixes a bug in one’s own checkout on a host with no sandbox, with no setting, and says that there is none', async () => {
  const { inquest, patchFor } = rpShop({ history: false });
  const env = { PATH: pathWithoutSandbox(temporaryFolder()) };
  const patch = patchFor({ 'shop/price.sh': 'echo 100\n' });

  const fixed = await inquest(['fix', '--patch', '-'], { env, input: patch });
  expect(fixed).toMatchObject({ exitCode: 0, stderr: expect.stringContaining('NO SANDBOX') });
  expect(inquest.read('shop/price.sh')).toBe('echo 100\n');
});
