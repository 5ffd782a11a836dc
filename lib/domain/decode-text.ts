const occurrences = (text: string, pattern: RegExp) => text.length - text.replace(pattern, '').length;

/** Text as people save it: UTF-8 or UTF-16 with or without a byte-order mark, else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // A stray byte does not make a file Windows-1252, whose own text hardly ever forms valid UTF-8 sequences.
    const lenient = new TextDecoder().decode(bytes);
    if (occurrences(lenient, /[\u0080-\uFFFC]/g) >= occurrences(lenient, /\uFFFD/g)) return lenient;
    // Node 20 reads Windows-1252 as Latin-1, losing dashes and curly quotes, unless it is asked to stream.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

/** Postgres can store neither a NUL nor half a surrogate pair. */
export const storableText = (text: string) => text.toWellFormed().replaceAll('\0', '\uFFFD');
