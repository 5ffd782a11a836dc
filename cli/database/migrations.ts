import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Refusal } from '../bootstrap/messages.js';
import { inRoot } from '../bootstrap/paths.js';

export const PRISMA_DIR = inRoot('prisma');

export type AppliedMigration = { name: string; checksum: string };
export type Migration = AppliedMigration & { sql: string };

/** The migrations in a Prisma folder, oldest first. */
export function readMigrations(prismaDir: string): Migration[] {
  const folder = path.join(prismaDir, 'migrations');
  const fileOf = (name: string) => path.join(folder, name, 'migration.sql');
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => existsSync(fileOf(name))) : [];
  return names.sort().map((name) => {
    // A checkout that converts line endings has not changed the migration.
    const sql = readFileSync(fileOf(name), 'utf8').replaceAll('\r\n', '\n');
    return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
  });
}

/** The migrations still to apply. Refuses a database whose history this code does not share. */
export function pendingMigrations(known: Migration[], applied: AppliedMigration[], holder = 'database'): Migration[] {
  for (const { name, checksum } of applied) {
    const migration = known.find((candidate) => candidate.name === name);
    if (!migration) {
      throw new Refusal(`The ${holder} is newer than this Inquest (it has migration ${name}): upgrade Inquest.`);
    }
    if (migration.checksum !== checksum) {
      throw new Refusal(`Migration ${name} has changed since this ${holder} applied it: restore the original file.`);
    }
  }
  return known.filter(({ name }) => !applied.some((row) => row.name === name));
}
