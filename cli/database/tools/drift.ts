import { mkdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { withTemporaryFolder } from '@/runner/job/temporary-folder';
import { Refusal } from '../../bootstrap/messages.js';
import { withEmbeddedPostgres } from '../embedded-postgres';
import { migrate } from '../migrate';
import { readMigrations } from '../migrations';
import { diffToSchema } from './schema-engine';

/** Replays the migrations into a scratch database, and gives the SQL that the schema still needs, if any. */
export async function findDrift(prismaDir: string): Promise<string | null> {
  const schema = await readFile(path.join(prismaDir, 'schema.prisma'), 'utf8');
  return withTemporaryFolder('scratch', (folder) =>
    withEmbeddedPostgres(folder, async (url) => {
      await migrate(url, readMigrations(prismaDir));
      return diffToSchema(url, schema);
    }),
  );
}

/** Writes the drift as a new migration, and gives its file. With no drift, the file is left for SQL of your own. */
export async function writeMigration(prismaDir: string, name: string, now: Date): Promise<string> {
  if (!/^[a-z0-9][a-z0-9_-]{0,99}$/.test(name)) {
    throw new Refusal('Name the migration in lower-case letters, digits and "_": npm run db:migration -- add_labels');
  }
  const sql = await findDrift(prismaDir);
  const timestamp = now.toISOString().replace(/\D/g, '').slice(0, 14);
  const file = path.join(prismaDir, 'migrations', `${timestamp}_${name}`, 'migration.sql');
  await mkdir(path.dirname(file), { recursive: true });
  await writeFile(file, `${sql?.trimEnd() ?? '-- The schema needs no change. Write your own SQL here.'}\n`);
  return file;
}
