import { scratchFolder } from '@/test/support/scratch';
import { chmodSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { installedPostgres } from './installed-postgres';

function installation(version: string, { extensions = true } = {}) {
  const folder = scratchFolder({
    initdb: '',
    postgres: `#!/bin/sh\necho 'postgres (PostgreSQL) ${version}'`,
    pg_config: '#!/bin/sh\necho "${0%/*}"',
    ...(extensions && { 'extension/pg_trgm.control': '' }),
  });
  for (const program of ['postgres', 'pg_config']) chmodSync(path.join(folder, program), 0o755);
  return folder;
}

const find = (env) => installedPostgres(env, undefined);

it('takes the first Postgres on the PATH that can open and search an instance’s data', () => {
  const fitting = installation('18.6');
  const PATH = [installation('15.18'), installation('18.1', { extensions: false }), fitting].join(':');
  expect(find({ PATH })).toBe(fitting);
  expect(find({ PATH, INQUEST_POSTGRES: 'bundled' })).toBeUndefined();
});

it('takes the one that the operator names, and refuses another version', () => {
  const named = installation('18.2');
  expect(find({ PATH: installation('18.6'), INQUEST_POSTGRES: named })).toBe(named);
  expect(() => find({ INQUEST_POSTGRES: installation('17.2') })).toThrow('a folder with postgres and initdb 18');
});
