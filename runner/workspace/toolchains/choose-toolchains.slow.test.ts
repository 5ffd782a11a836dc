import { chmodSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { createRepository, temporaryFolder } from '@/test/support/repository';
import { withTestCheckout } from '@/test/support/workspace';
import { detectSandbox } from '../detect-sandbox';

const sandbox = await detectSandbox();

afterEach(() => vi.unstubAllEnvs());

/** Versions that no machine has, each a program that prints its version from the `lib` beside it. */
function install(variable, versions) {
  const manager = temporaryFolder();
  vi.stubEnv(variable, manager);
  for (const [folder, version] of Object.entries(versions)) {
    const at = (path) => join(manager, folder, path);
    for (const name of ['bin', 'lib']) mkdirSync(at(name), { recursive: true });
    writeFileSync(at('lib/version'), `v${version}\n`);
    writeFileSync(at('bin/node'), `#!/bin/sh\ncat '${at('lib/version')}'\n`);
    chmodSync(at('bin/node'), 0o755);
  }
}

const engines = (node) => ({ 'package.json': JSON.stringify({ engines: { node } }) });

it.each([
  [{ '.nvmrc': 'v90.1.0\n' }, 'v90.1.0', null],
  [{ '.tool-versions': 'python 3.9\nnodejs 92\n' }, 'v92.0.0', null],
  [{ '.node-version': '94' }, 'v94.0.0', null],
  [engines('>=91'), 'v92.0.0', null],
  [engines('>=12'), process.version, null],
  [
    { '.nvmrc': '90.0.3' },
    'v90.1.0',
    '.nvmrc asks for Node.js 90.0.3, which this runner does not have. Trying with 90.1.0.',
  ],
  [{ '.nvmrc': '99' }, process.version, 'Node.js 99, which this runner does not have.'],
  [{ '.nvmrc': '3' }, process.version, 'Node.js 3, but Inquest needs 18.0.0 or later.'],
])('with %j runs Node.js %s', async (files, version, notice) => {
  install('NVM_DIR', { 'versions/node/v90.1.0': '90.1.0', 'versions/node/v3.0.0': '3.0.0' });
  install('MISE_DATA_DIR', { 'installs/node/92.0.0': '92.0.0' });
  install('FNM_DIR', { 'node-versions/v94.0.0/installation': '94.0.0' });
  const repository = createRepository();
  repository.commit('Start', { ...files, 'app/index.js': '' });
  await withTestCheckout(repository.path, { sandbox, settings: { workdir: 'app' } }, async ({ sh, events }) => {
    expect((await sh('node --version')).stdout.trim()).toBe(version);
    const said = events.filter(({ text }) => text?.includes('asks for')).map(({ text }) => text);
    expect(said).toEqual(notice ? [expect.stringContaining(notice)] : []);
  });
});
