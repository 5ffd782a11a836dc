import { createReadStream } from 'node:fs';
import { storableText } from '@/lib/domain/text/storable-text';
import { errorCode } from './bootstrap/messages.js';
import { Failure } from './failure';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'you may not read it',
};

const nameOf = (file: string) => (file === '-' ? 'Standard input' : file);
const sizeOf = (bytes: number) => (bytes < 2 ** 20 ? `${bytes / 2 ** 10} KB` : `${bytes / 2 ** 20} MB`);
const tooLarge = (file: string, limit: number) =>
  new Failure('usage', `${nameOf(file)} is larger than the limit of ${sizeOf(limit)}.`);

/** Null once there are more than `limit` bytes, at which reading stops. */
async function readUpTo(file: string, limit: number): Promise<Buffer<ArrayBuffer> | null> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (file === '-' ? process.stdin : createReadStream(file)) as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      if ((size += chunk.length) > limit) return null;
    }
  } catch (error) {
    const code = errorCode(error) ?? '';
    throw new Failure('usage', `${nameOf(file)} cannot be read: ${REASONS[code] ?? code}.`);
  }
  return Buffer.concat(chunks);
}

/** The bytes of a file, or of standard input for `-`. */
export async function readBytes(file: string, limit: number): Promise<Buffer<ArrayBuffer>> {
  const bytes = await readUpTo(file, limit);
  if (!bytes) throw tooLarge(file, limit);
  return bytes;
}

/** The same as text, however it was saved. The limit is in characters, which take up to four bytes each. */
export async function readText(file: string, limit: number): Promise<string> {
  const bytes = await readUpTo(file, 4 * limit);
  // Its tables take a tenth of a second to load, which a command that reads no text is spared.
  const { decodeText } = await import('@/lib/domain/text/decode-text');
  const text = bytes && storableText(decodeText(bytes));
  if (text === null || text.length > limit) throw tooLarge(file, limit);
  return text;
}
