import { expect, it } from 'vitest';
import { createRepository } from '@/test/support/repository';
import { withTestCheckout } from '@/test/support/workspace';

it('installs packages whose peer ranges conflict', async () => {
  const repository = createRepository();
  repository.commit('Start', {
    'package.json': JSON.stringify({ dependencies: { host: 'file:host', plugin: 'file:plugin' } }),
    'host/package.json': JSON.stringify({ name: 'host', version: '2.0.0' }),
    'plugin/package.json': JSON.stringify({ name: 'plugin', version: '1.0.0', peerDependencies: { host: '1' } }),
  });
  const settings = { setup: 'npm install --offline --install-links --no-package-lock' };
  await withTestCheckout(repository.path, { settings }, async ({ sh, events }) => {
    expect(events.flatMap(({ run }) => run?.exitCode ?? [])).toEqual([1, 0]);
    expect((await sh('ls node_modules')).stdout).toBe('host\nplugin\n');
  });
});
