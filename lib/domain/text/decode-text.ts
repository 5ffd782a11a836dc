import iconv from 'iconv-lite';
import { chardet } from 'jschardet';

const OPTIONS = {
  includeEncodings: ['ascii', 'utf-8', 'utf-16', 'utf-16-le', 'utf-16-be', 'utf-32', 'cp1252'],
  noMatchEncoding: 'utf-8',
  // The first accent may be on the last line.
  maxBytes: Number.MAX_SAFE_INTEGER,
};

/** Text as people save it, less its byte-order mark. The byte order is left to iconv-lite, which judges it better. */
export const decodeText = (bytes: Uint8Array): string =>
  iconv.decode(bytes, chardet.detect(bytes, OPTIONS).encoding?.replace(/-[lb]e$/, '') ?? 'utf-8');
