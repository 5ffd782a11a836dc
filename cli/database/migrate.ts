import { randomUUID } from 'node:crypto';
import type pg from 'pg';
import { errorCode, errorMessage, Refusal } from '../bootstrap/messages.js';
import { withConnection } from './connect';
import { pendingMigrations, type AppliedMigration, type Migration } from './migrations';

// `prisma migrate` downloads an engine, so it cannot run offline. We keep its lock and its table, so either can be used.
const PRISMA_ADVISORY_LOCK = 72707369;
const NOT_PERMITTED = '42501';
const CREATE_HISTORY = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

/** Keeps every other start from migrating until this connection closes. */
export async function lockMigrations(client: pg.Client): Promise<void> {
  await client.query('SELECT pg_advisory_lock($1)', [PRISMA_ADVISORY_LOCK]);
  await client.query(CREATE_HISTORY).catch((error: unknown) => {
    const advice = errorCode(error) === NOT_PERMITTED ? 'DATABASE_URL must name its owner' : 'check DATABASE_URL';
    throw new Refusal(`Cannot create tables in the database (${errorMessage(error)}): ${advice}.`);
  });
}

export async function appliedMigrations(client: pg.Client): Promise<AppliedMigration[]> {
  const { rows } = await client.query<AppliedMigration>(
    `SELECT migration_name AS name, checksum FROM _prisma_migrations
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL`,
  );
  return rows;
}

/** Within the caller's transaction. */
export async function runMigration(client: pg.Client, { name, checksum, sql }: Migration): Promise<void> {
  try {
    await client.query(sql);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, clock_timestamp(), 1)`,
      [randomUUID(), checksum, name],
    );
  } catch (error) {
    throw new Refusal(`Migration ${name} failed and was rolled back: ${errorMessage(error)}.`);
  }
}

/** Applies the pending migrations, one transaction each, and names them. Safe beside other starts. */
export function migrate(url: string, migrations: Migration[]): Promise<string[]> {
  // Closing the connection releases the lock and rolls back a failed transaction.
  return withConnection(url, async (client) => {
    await lockMigrations(client);
    const pending = pendingMigrations(migrations, await appliedMigrations(client));
    for (const migration of pending) {
      await client.query('BEGIN');
      await runMigration(client, migration);
      await client.query('COMMIT');
    }
    return pending.map(({ name }) => name);
  });
}
