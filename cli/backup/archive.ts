/**
 * A backup is gzipped text: a line of JSON with the manifest, then for each of its tables the rows in the text format
 * of Postgres's COPY, closed by a line `\.`. No row can look like that line, since COPY doubles every backslash.
 */
import { z } from 'zod';
import { parseJson } from '@/lib/domain/text/parse-json';
import { Refusal } from '../bootstrap/messages.js';

export const FORMAT = 1;
export const END_OF_TABLE = Buffer.from('\\.\n');

const NEWLINE = 0x0a;
const MANIFEST_LIMIT = 2 ** 20;

export const Table = z.object({ schema: z.enum(['public', 'pgboss']), name: z.string(), columns: z.array(z.string()) });
export type Table = z.infer<typeof Table>;

export const Manifest = z.object({
  inquestBackup: z.literal(FORMAT),
  version: z.string(),
  madeAt: z.string(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
  /** Null where the environment gave the secret: the operator keeps that one. */
  secret: z.string().nullable(),
  secretHash: z.string().nullable(),
  tables: z.array(Table),
});
export type Manifest = z.infer<typeof Manifest>;

export const notABackup = () => new Refusal('This file is not a backup made by "inquest backup".');
export const damaged = () => new Refusal('The backup is cut short or damaged. Nothing was restored.');

/** Reads a backup in its order, holding no more than a chunk of it. */
export function readArchive(source: AsyncIterable<Buffer>) {
  const chunks = source[Symbol.asyncIterator]();
  let held: Buffer = Buffer.alloc(0);

  async function readMore(): Promise<boolean> {
    const next = await chunks.next().catch((error: unknown) => {
      throw error instanceof Error && /header check/.test(error.message) ? notABackup() : damaged();
    });
    if (!next.done) held = Buffer.concat([held, next.value]);
    return !next.done;
  }

  function take(length: number): Buffer {
    const taken = held.subarray(0, length);
    held = held.subarray(length);
    return taken;
  }

  return {
    async manifest(): Promise<Manifest> {
      while (!held.includes(NEWLINE)) if (held.length > MANIFEST_LIMIT || !(await readMore())) throw notABackup();
      // The line's end stays, so that the first table's rows follow a line's end as every later one's do.
      const line = take(held.indexOf(NEWLINE)).toString();
      const format = /^\{"inquestBackup":(\d+),/.exec(line)?.[1];
      if (!format) throw notABackup();
      if (Number(format) > FORMAT) throw new Refusal('The backup was made by a newer Inquest: upgrade, then restore.');
      const manifest = Manifest.safeParse(parseJson(line)).data;
      if (!manifest) throw damaged();
      return manifest;
    },

    /** The next table's rows. */
    async *rows(): AsyncGenerator<Buffer> {
      const mark = Buffer.concat([Buffer.of(NEWLINE), END_OF_TABLE]);
      // The first byte held has been passed on already, or is not this table's.
      for (let end = held.indexOf(mark); ; end = held.indexOf(mark)) {
        const last = end >= 0 ? end : Math.max(0, held.length - mark.length);
        if (last > 0) yield held.subarray(1, last + 1);
        take(end >= 0 ? end + END_OF_TABLE.length : last);
        if (end >= 0) return;
        if (!(await readMore())) throw damaged();
      }
    },

    /** Only at its very end does gzip's checksum vouch for what was read. */
    async end(): Promise<void> {
      if ((await readMore()) || held.length !== 1) throw damaged();
    },
  };
}

export type Archive = ReturnType<typeof readArchive>;
