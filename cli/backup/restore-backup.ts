import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { getConstructionPlans } from 'pg-boss';
import { from as copyFrom } from 'pg-copy-streams';
import { Refusal } from '../bootstrap/messages.js';
import { lockMigrations, runMigration } from '../database/migrate';
import { pendingMigrations, type Migration } from '../database/migrations';
import type { Archive, Manifest } from './archive';
import { columnsOf, listTables, nameOf } from './tables';

/** Runs the statements that a query gives as its rows. */
async function runEach(client: pg.Client, query: string): Promise<void> {
  for (const { sql } of (await client.query<{ sql: string }>(query)).rows) await client.query(sql);
}

/** Rows go in as they are: no trigger derives anything again, and references are checked once all are in. */
async function withoutRules(client: pg.Client, work: () => Promise<void>): Promise<void> {
  const { rows: rules } = await client.query<{ off: string; on: string }>(
    `SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS off,
            format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS on
     FROM pg_constraint WHERE contype = 'f' AND connamespace = 'public'::regnamespace
     UNION ALL
     SELECT format('ALTER TABLE %s DISABLE TRIGGER USER', oid::regclass), format('ALTER TABLE %s ENABLE TRIGGER USER', oid::regclass)
     FROM pg_class WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace`,
  );
  for (const { off } of rules) await client.query(off);
  await work();
  for (const { on } of rules) await client.query(on);
}

const RESUME_SEQUENCES = `
  SELECT format('SELECT setval(%L, max(%I)) FROM %I HAVING count(*) > 0', sequence, column_name, table_name) AS sql
  FROM information_schema.columns, pg_get_serial_sequence(format('%I.%I', table_schema, table_name), column_name) AS sequence
  WHERE table_schema = 'public' AND sequence IS NOT NULL`;

/** Fills an empty database, in one transaction, at the backup's own version. The next start migrates it. */
export async function restoreBackup(client: pg.Client, archive: Archive, manifest: Manifest, known: Migration[]) {
  const later = pendingMigrations(known, manifest.migrations, 'backup');
  await client.query('BEGIN; SET LOCAL statement_timeout = 0');
  await lockMigrations(client);
  if ((await listTables(client)).length > 0) {
    throw new Refusal('The database is not empty: restore into a new INQUEST_DATA_DIR, or a new database.');
  }
  for (const migration of known) if (!later.includes(migration)) await runMigration(client, migration);
  // The queue's tables, without the transaction and the time-outs that pg-boss would make them under.
  await client.query(getConstructionPlans('pgboss').replace(/^\s*(BEGIN|COMMIT|SET LOCAL .*);\s*$/gm, ''));

  await withoutRules(client, async () => {
    for (const table of manifest.tables) {
      // A migration may have put a first row in.
      if (table.schema === 'public') await client.query(`TRUNCATE ${nameOf(table)}`);
      await pipeline(archive.rows(), client.query(copyFrom(`COPY ${nameOf(table)} (${columnsOf(table)}) FROM STDIN`)));
    }
  });
  await archive.end();
  await runEach(client, RESUME_SEQUENCES);
  await client.query('COMMIT');
  await client.query('ANALYZE');
}
