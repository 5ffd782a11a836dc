import { query } from '@/test/support/database';
import { scratchFolder } from '@/test/support/scratch';
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { startEmbeddedPostgres } from './embedded-postgres';

async function start(folder: string) {
  const postgres = await startEmbeddedPostgres(folder);
  onTestFinished(postgres.stop);
  return postgres;
}

describe('the embedded Postgres', () => {
  it('runs below a private folder without opening it up, in UTF-8, on loopback, behind its password', async () => {
    const parent = scratchFolder({ 'données de test/draft/PG_VERSION': 'left by an interrupted first start' });
    const { url } = await start(path.join(parent, 'données de test'));

    expect(await query(url, `SELECT upper('é') AS upper, current_setting('listen_addresses') AS listens`)).toEqual([
      { upper: 'É', listens: '127.0.0.1' },
    ]);
    await expect(query(url.replace(/:\w+@/, ':wrong@'), 'SELECT 1')).rejects.toThrow('password authentication failed');
    expect(statSync(parent).mode & 0o777).toBe(0o700);
  });

  it('says that it crashed, and comes back with what was committed, also in the bundled build', async () => {
    const folder = scratchFolder();
    const first = await start(folder);
    await query(first.url, `CREATE TABLE kept AS SELECT 'row' AS value`);
    process.kill(Number.parseInt(readFileSync(path.join(folder, 'data/postmaster.pid'), 'utf8')), 'SIGKILL');
    expect(await first.ended).toBe('The embedded Postgres stopped (SIGKILL).');

    vi.stubEnv('INQUEST_POSTGRES', 'bundled');
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await query((await start(folder)).url, 'SELECT * FROM kept')).toEqual([{ value: 'row' }]);
  });
});
