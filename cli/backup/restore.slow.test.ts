import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { runInquest } from '@/test/support/instance';
import { scratchFolder } from '@/test/support/scratch';
import { inRoot } from '../bootstrap/paths.js';

it('does not say that nothing was restored when only the secret cannot be stored', async () => {
  const env = { INQUEST_DATA_DIR: scratchFolder() };
  mkdirSync(path.join(env.INQUEST_DATA_DIR, 'secret.new'));
  const restore = runInquest(['restore', inRoot('test/start/stored/2027-01/database.backup')], env);
  expect(await restore.exited).toBe(1);
  expect(restore.output()).toContain('Restored the backup');
  expect(restore.errors()).toContain('secret.new');
  expect(restore.errors()).not.toContain('Nothing was restored');

  const backup = runInquest(['backup', path.join(scratchFolder(), 'again.backup')], env);
  expect(await backup.exited, backup.output()).toBe(0);
});
