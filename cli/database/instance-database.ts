import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import type pg from 'pg';
import { holders } from '../bootstrap/lock.js';
import { Refusal } from '../bootstrap/messages.js';
import { withDataFolder } from '../data-folder';
import type { Settings } from '../settings';
import { SUPERUSER } from './cluster';
import { withConnection } from './connect';
import { withEmbeddedPostgres } from './embedded-postgres';

async function runningUrl(folder: string): Promise<string> {
  const read = (file: string) => readFile(path.join(folder, file), 'utf8');
  const port = (await read('data/postmaster.pid').catch(() => '')).split('\n')[3];
  if (!port) throw new Refusal('Inquest is starting or stopping: try again in a moment.');
  return `postgresql://${SUPERUSER}:${(await read('password')).trim()}@127.0.0.1:${port}/postgres`;
}

/** Runs `work` with a connection to an instance's database. An embedded one that is not running is started for it. */
export async function withInstanceDatabase<T>(
  { databaseUrl, dataDir }: Settings,
  work: (client: pg.Client) => Promise<T>,
): Promise<T> {
  if (databaseUrl) return withConnection(databaseUrl, work);
  const folder = path.join(dataDir, 'postgres');
  if (!existsSync(path.join(folder, 'data'))) {
    throw new Refusal(`There is no database in ${dataDir}: set INQUEST_DATA_DIR or DATABASE_URL as for a start.`);
  }
  if (holders(path.join(dataDir, 'lock')).length > 0) return withConnection(await runningUrl(folder), work);
  const connect = (url: string) => withConnection(url, work);
  return withDataFolder(dataDir, 'INQUEST_DATA_DIR', () => withEmbeddedPostgres(folder, connect));
}
