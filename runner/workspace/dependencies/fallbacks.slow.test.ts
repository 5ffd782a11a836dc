import { expect, it } from 'vitest';
import { orBlocked } from '@/runner/job/blocked';
import { createRepository, temporaryFolder } from '@/test/support/repository';
import { serveRegistry } from '@/test/support/stand-ins/npm-registry';
import { withTestCheckout, withTestContext } from '@/test/support/workspace';

const runsOf = (events, label) => events.flatMap(({ run }) => (run?.label === label ? run : []));
const logOf = (events) => events.map(({ text = '' }) => text).join('');
const manifest = (fields) => ({ 'package.json': JSON.stringify({ dependencies: { dep: '1' }, ...fields }) });

async function project(files) {
  await serveRegistry('dep', ['1.0.0']);
  const repository = createRepository();
  repository.commit('Start', { 'index.js': '', ...files });
  return repository;
}

it('installs a project with no lock file whose peer ranges conflict', async () => {
  const { path } = await project({
    ...manifest({ dependencies: { dep: '1', plugin: 'file:plugin' } }),
    '.npmrc': 'install-links=true\ncolor=always',
    'plugin/package.json': JSON.stringify({ name: 'plugin', version: '1.0.0', peerDependencies: { dep: '2' } }),
  });
  await withTestCheckout(path, {}, async ({ sh, events }) => {
    expect(runsOf(events, 'Set-up').map(({ exitCode }) => exitCode)).toEqual([1, 0]);
    expect((await sh('ls node_modules')).stdout).toBe('dep\nplugin\n');
  });
});

it("installs as the project's CI does, once, and tells later jobs so", async () => {
  const { path } = await project({
    ...manifest({ scripts: { postinstall: 'exit 1' } }),
    '.github/workflows/ci.yml': 'jobs:\n  test:\n    steps:\n      - run: npm install --ignore-scripts && npm test',
  });
  const dataDir = temporaryFolder();
  for (const commands of [['npm install --no-package-lock', 'npm install --ignore-scripts'], []]) {
    await withTestCheckout(path, { dataDir }, async ({ sh, events }) => {
      expect(runsOf(events, 'Set-up').map(({ command }) => command)).toEqual(commands);
      expect((await sh('ls node_modules')).stdout).toBe('dep\n');
      expect(logOf(events)).toContain('this worked in its place: npm install --ignore-scripts');
    });
  }
});

it('leaves out a development dependency that is gone, also for a patch of the manifest', async () => {
  const devDependencies = { '@gone/linter.js': '1' };
  const repository = await project(manifest({ devDependencies }));
  const dataDir = temporaryFolder();
  for (const patch of [undefined, repository.patchFor(manifest({ devDependencies, dependencies: { dep: '^1' } }))]) {
    await withTestCheckout(repository.path, { dataDir, patch }, async ({ sh, events }) => {
      expect((await sh('ls node_modules; grep -c gone package.json')).stdout).toBe('dep\n1\n');
      if (!patch) expect(logOf(events)).toContain('Only the runtime dependencies and the test tools are installed.');
    });
  }
});

it('leaves out only the development dependency whose URL is dead', async () => {
  const repository = await project({});
  const devDependencies = { dep: '1', fork: `${process.env.npm_config_registry}/fork.tgz` };
  repository.commit('Use a fork', manifest({ dependencies: {}, devDependencies }));
  await withTestCheckout(repository.path, {}, async ({ sh }) =>
    expect((await sh('ls node_modules')).stdout).toBe('dep\n'),
  );
});

it('helps neither a patch that breaks the install, nor a set-up that a person wrote', async () => {
  const repository = await project(manifest());
  const patch = repository.patchFor(manifest({ devDependencies: { gone: '1' } }));
  await expect(withTestCheckout(repository.path, { patch }, async () => {})).rejects.toThrow('404');
  repository.commit('Break', manifest({ devDependencies: { gone: '1' } }));
  await expect(
    withTestCheckout(repository.path, { settings: { setup: 'npm install' } }, async () => {}),
  ).rejects.toThrow('404');
});

it("stops with the first error's own lines and the missing version, when no way works", async () => {
  const { path } = await project({ ...manifest({ dependencies: { gone: '1' } }), '.nvmrc': '999' });
  await withTestContext(path, {}, async ({ workspace }) => {
    const attempt = await workspace.withCheckout({ commit: workspace.base }, async () => {});
    expect(() => orBlocked(attempt)).toThrow(
      /^The set-up command \(npm install --no-package-lock\) exited with 1\.\n[^]*404 .*gone[^]*\n\.nvmrc asks for Node\.js 999/,
    );
  });
});
