import fc from 'fast-check';
import { expect, it } from 'vitest';
import { END_OF_TABLE, FORMAT, readArchive } from './archive';

const MANIFEST = {
  inquestBackup: FORMAT,
  version: '1',
  madeAt: '',
  migrations: [],
  secret: null,
  secretHash: null,
  tables: [],
};

async function* inChunks(text, size) {
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

async function read(text, size, count) {
  const archive = readArchive(inChunks(text, size));
  await archive.manifest();
  const tables = [];
  while (tables.length < count) {
    const chunks = [];
    for await (const chunk of archive.rows()) chunks.push(chunk);
    tables.push(Buffer.concat(chunks).toString());
  }
  await archive.end();
  return tables;
}

const row = fc
  .array(fc.constantFrom('\\\\', '.', 'é', '\t', '\\n'), { maxLength: 4 })
  .map((parts) => `${parts.join('')}\n`);
const tables = fc.array(
  fc.array(row, { maxLength: 4 }).map((rows) => rows.join('')),
  { minLength: 1, maxLength: 4 },
);

it('gives back each table’s rows wherever the chunks end, and notices any cut', () =>
  fc.assert(
    fc.asyncProperty(tables, fc.integer({ min: 1, max: 200 }), fc.nat(), async (written, size, cut) => {
      const body = written.map((rows) => rows + END_OF_TABLE).join('');
      const head = `${JSON.stringify(MANIFEST)}\n`;
      expect(await read(head + body, size, written.length)).toEqual(written);
      await expect(read(head + body.slice(0, cut % body.length), size, written.length)).rejects.toThrow('cut short');
    }),
    { seed: 8 },
  ));

it('names what is no backup, and one of a later format', async () => {
  await expect(read('SELECT 1;\n', 5, 0)).rejects.toThrow('not a backup');
  await expect(read('{"inquestBackup":2,"more":1}\n', 5, 0)).rejects.toThrow('newer Inquest');
});
