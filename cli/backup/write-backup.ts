import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { version } from '@/package.json';
import { appliedMigrations } from '../database/migrate';
import { END_OF_TABLE, FORMAT, type Manifest } from './archive';
import { columnsOf, listTables, nameOf } from './tables';

async function* contents(client: pg.Client, manifest: Manifest): AsyncGenerator<Buffer> {
  yield Buffer.from(`${JSON.stringify(manifest)}\n`);
  for (const table of manifest.tables) {
    const unfinished = table.schema === 'pgboss' && table.name === 'job' ? `WHERE state < 'completed'` : '';
    yield* client.query(copyTo(`COPY (SELECT ${columnsOf(table)} FROM ${nameOf(table)} ${unfinished}) TO STDOUT`));
    yield END_OF_TABLE;
  }
}

/** Writes the database as it was at one moment, whatever is written to it meanwhile. `file` appears only when whole. */
export async function writeBackup(
  client: pg.Client,
  file: string,
  secret: Pick<Manifest, 'secret' | 'secretHash'>,
): Promise<void> {
  await client.query(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY;
    SET LOCAL statement_timeout = 0; SET LOCAL DateStyle = ISO; SET LOCAL extra_float_digits = 3`);
  const manifest: Manifest = {
    inquestBackup: FORMAT,
    version,
    madeAt: new Date().toISOString(),
    migrations: await appliedMigrations(client),
    ...secret,
    tables: await listTables(client),
  };
  const draft = `${file}.${process.pid}.part`;
  try {
    const output = createWriteStream(draft, { mode: 0o600, flush: true });
    await pipeline(contents(client, manifest), createGzip({ level: 3 }), output);
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}
