import { fileSize } from './format';

/** The text of a file, in whichever encoding an editor or a shell saved it. */
export async function readTextFile(file: File, limit: number): Promise<string> {
  if (file.size > limit) throw new Error(`${file.name} is larger than the limit of ${fileSize(limit)}.`);
  // Its tables are large, and few visits need them.
  const { decodeText } = await import('@/lib/domain/text/decode-text');
  const text = decodeText(new Uint8Array(await file.arrayBuffer()));
  if (text.includes('\0')) throw new Error(`${file.name} is not text in UTF-8, UTF-16 or Windows-1252.`);
  if (text.trim() === '') throw new Error(`${file.name} is empty.`);
  return text;
}

export function readBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(';base64,')[1] ?? '');
    reader.onerror = () => reject(new Error(`${file.name} could not be read. Remove it and attach it again.`));
    reader.readAsDataURL(file);
  });
}

export const readAttachments = (files: File[]) =>
  Promise.all(files.map(async (file) => ({ name: file.name, base64: await readBase64(file) })));
