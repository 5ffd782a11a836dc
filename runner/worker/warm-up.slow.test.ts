import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { METHOD } from '@/lib/domain/defaults';
import { createRepository, temporaryFolder } from '@/test/support/repository';
import { withTestCheckout } from '@/test/support/workspace';
import { detectSandbox } from '../workspace/detect-sandbox';
import { createWarmer } from './warm-up';

const sandbox = await detectSandbox();
const PROJECT_ID = '00000000-0000-4000-8000-000000000000';

async function inspected(settings, chosen = sandbox) {
  const repository = createRepository();
  repository.commit('Start', { 'a.txt': 'one\n' });
  const [dataDir, warmer] = [temporaryFolder(), createWarmer()];
  const machine = { dataDir, sandbox: chosen };
  const project = { id: PROJECT_ID, repoUrl: repository.path, branch: null, settings, method: METHOD, secrets: {} };
  expect(await warmer.around({ kind: 'inspect', project }, machine, async () => 'inspected')).toBe('inspected');
  return { repository, dataDir, warmer, machine, project };
}

describe.runIf(sandbox.kind !== 'none')('a project that has been inspected', () => {
  test('is installed and built before its first issue', async () => {
    const settings = {
      setup: 'mkdir node_modules && echo dep > node_modules/dep',
      build: 'cat node_modules/dep a.txt > built',
    };
    const { repository, dataDir, warmer } = await inspected(settings);
    await warmer.idle();
    await withTestCheckout(repository.path, { settings, dataDir }, async ({ checkout, events }) => {
      expect(await checkout.readFile('root', 'built')).toBe('dep\none\n');
      expect(events.filter(({ run }) => run)).toEqual([]);
    });
  });

  test('stops being warmed when an issue comes, and leaves nothing half made', async () => {
    const { dataDir, warmer, machine, project } = await inspected({ setup: 'sleep 500' });
    const store = join(dataDir, 'projects', PROJECT_ID, 'dependencies');
    await vi.waitFor(() => expect(readdirSync(store)).toHaveLength(1), { timeout: 60_000 });
    await warmer.around({ kind: 'reproduce', project, issue: {} }, machine, () => warmer.idle());
    expect([readdirSync(store), readdirSync(join(dataDir, 'jobs'))]).toEqual([[], []]);
  });

  test.each([
    ['another project’s issue', { id: PROJECT_ID.replace(/0$/, '1') }, 'diagnosed'],
    ['an issue that goes to the editor', {}, 'no reproducer'],
  ])('is warmed after giving way to %s', async (_, other, ending) => {
    const settings = { setup: 'mkdir node_modules && echo dep > node_modules/dep' };
    const { repository, dataDir, warmer, machine, project } = await inspected(settings);
    await warmer.around(
      { kind: 'reproduce', project: { ...project, ...other }, issue: {} },
      machine,
      async () => ending,
    );
    await warmer.idle();
    await withTestCheckout(repository.path, { settings, dataDir }, async ({ checkout, events }) => {
      expect(await checkout.readFile('root', 'node_modules/dep')).toBe('dep\n');
      expect(events.filter(({ run }) => run)).toEqual([]);
    });
  });
});

test('nothing is warmed without a sandbox', async () => {
  const none = await detectSandbox({ ...process.env, INQUEST_SANDBOX: 'none' });
  const { dataDir, warmer } = await inspected({ setup: 'true' }, none);
  await warmer.idle();
  expect(readdirSync(dataDir)).toEqual([]);
});
