import { scratchFolder } from '@/test/support/scratch';
import { randomBytes } from 'node:crypto';
import { readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { trimCaches } from './trim-caches';

it('removes the projects that were idle longest until the rest fit, and never one in use', async () => {
  const idleHours = { oldest: 9, older: 5, old: 1, busy: 0 };
  const megabyte = randomBytes(2 ** 19).toString('hex');
  const data = scratchFolder(
    Object.fromEntries(Object.keys(idleHours).map((name) => [`projects/${name}/pack`, megabyte])),
  );
  for (const [name, hours] of Object.entries(idleHours)) {
    const at = new Date(Date.now() - hours * 3_600_000);
    utimesSync(join(data, 'projects', name), at, at);
  }

  await trimCaches(data, 2.5 * 2 ** 20);
  expect(readdirSync(join(data, 'projects')).sort()).toEqual(['busy', 'old']);
  await trimCaches(data, 1);
  expect(readdirSync(join(data, 'projects'))).toEqual(['busy']);
});
