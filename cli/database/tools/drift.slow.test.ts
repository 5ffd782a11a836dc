import { scratchFolder, writeFiles } from '@/test/support/scratch';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { findDrift, writeMigration } from './drift';

const schemaWith = (fields: string) => `
datasource db {
  provider = "postgresql"
}
enum Colour {
  red
  green
}
model Label {
  id     String   @id
  colour Colour   @default(red)
  words  String[]
  ${fields}
  @@index([colour])
}`;

describe('the migration tools', () => {
  it('write a migration that leaves no drift, and see the next change to the schema', async () => {
    const prisma = scratchFolder({ 'schema.prisma': schemaWith('') });
    const file = await writeMigration(prisma, 'add_labels', new Date('2030-01-02T03:04:05Z'));
    expect(path.relative(prisma, file)).toBe('migrations/20300102030405_add_labels/migration.sql');
    expect(readFileSync(file, 'utf8')).toContain('CREATE TABLE "Label"');
    expect(await findDrift(prisma)).toBeNull();

    writeFiles(prisma, { 'schema.prisma': schemaWith('note String?') });
    expect((await findDrift(prisma)).trim()).toMatch(/^-- AlterTable\nALTER TABLE "Label" ADD COLUMN +"note" TEXT;$/);
  });

  it('refuse a name that is no plain folder name', async () => {
    await expect(writeMigration(scratchFolder(), '../up', new Date())).rejects.toThrow('Name the migration');
  });
});
