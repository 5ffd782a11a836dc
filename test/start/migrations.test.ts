import { migrate } from '@/cli/database/migrate';
import { readMigrations } from '@/cli/database/migrations';
import { createDatabase, query } from '@/test/support/database';
import { scratchFolder } from '@/test/support/scratch';
import { beforeEach, describe, expect, inject, it } from 'vitest';

const FIRST = { '1_notes': `CREATE TABLE notes (text text);\nINSERT INTO notes VALUES ('a; b');\n` };
const BOTH = { ...FIRST, '2_more': `INSERT INTO notes VALUES ('c');` };
let url: string;

function apply(migrations: Record<string, string>) {
  const files = Object.entries(migrations).map(([name, sql]) => [`migrations/${name}/migration.sql`, sql]);
  return migrate(url, readMigrations(scratchFolder(Object.fromEntries(files))));
}
const notes = async () => (await query(url, 'SELECT text FROM notes ORDER BY text')).map(({ text }) => text);

beforeEach(async () => {
  url = await createDatabase(inject('instance').databaseUrl);
});

describe('migrating', () => {
  it('applies only what is new', async () => {
    expect(await apply(FIRST)).toEqual(['1_notes']);
    expect(await apply(BOTH)).toEqual(['2_more']);
    expect(await apply(BOTH)).toEqual([]);
    expect(await notes()).toEqual(['a; b', 'c']);
  });

  it('applies each migration once, in order, when several starts race', async () => {
    const applied = await Promise.all([apply(BOTH), apply(BOTH), apply(BOTH)]);
    expect(applied.flat()).toEqual(['1_notes', '2_more']);
    expect(await notes()).toEqual(['a; b', 'c']);
  });

  it('keeps nothing of a migration that fails, and takes it once it is mended', async () => {
    await expect(apply({ ...FIRST, '2_more': `INSERT INTO notes VALUES ('half'); SELECT 1 / 0;` })).rejects.toThrow(
      'Migration 2_more failed and was rolled back: division by zero.',
    );
    expect(await apply(BOTH)).toEqual(['2_more']);
    expect(await notes()).toEqual(['a; b', 'c']);
  });

  it('refuses an applied migration that has changed, before applying any other', async () => {
    await apply(FIRST);
    await expect(apply({ ...BOTH, '1_notes': 'SELECT 1;' })).rejects.toThrow('Migration 1_notes has changed');
    expect(await notes()).toEqual(['a; b']);
  });

  it('does not take converted line endings for a change', async () => {
    await apply(FIRST);
    expect(await apply({ '1_notes': FIRST['1_notes'].replaceAll('\n', '\r\n') })).toEqual([]);
  });

  it('refuses a database that is newer than the code', async () => {
    await apply(BOTH);
    await expect(apply(FIRST)).rejects.toThrow('The database is newer than this Inquest (it has migration 2_more)');
  });
});
