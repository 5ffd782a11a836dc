import { withoutEscapes } from './clean-log';
import { decodeText } from './decode-text';
import { storableText } from './storable-text';
import { Unreadable } from './unreadable';

/** What people send in place of the text inside it, by its first bytes. */
const CONTAINERS: readonly (readonly [start: string, problem: string])[] = [
  ['PK\x03\x04', 'This is a ZIP archive or a spreadsheet such as .xlsx. Unpack it, or save the sheet as CSV.'],
  ['\xd0\xcf\x11\xe0', 'This is an Excel .xls file. Save the sheet as CSV.'],
  ['\x1f\x8b', 'This file is compressed with gzip. Unpack it first.'],
  ['%PDF-', 'This is a PDF, not a text file.'],
];

export const startOf = (bytes: Uint8Array) => String.fromCharCode(...bytes.subarray(0, 16));

const SAMPLE = 4096;
/** A log may hold a stray NUL or two. Binary data is full of control characters. */
const MAX_CONTROL_SHARE = 0.05;

function looksBinary(text: string): boolean {
  const sample = withoutEscapes(text.slice(0, SAMPLE));
  const controls = sample.match(/(?![\t\n\r])\p{Cc}/gu)?.length ?? 0;
  return controls > Math.max(3, sample.length * MAX_CONTROL_SHARE);
}

/** A file's text, in whichever encoding it was saved, fit to be stored. */
export function uploadedText(bytes: Uint8Array): string {
  const container = CONTAINERS.find(([start]) => startOf(bytes).startsWith(start));
  if (container) throw new Unreadable(container[1]);
  const text = decodeText(bytes);
  if (looksBinary(text)) throw new Unreadable('This file is not text in UTF-8, UTF-16 or Windows-1252.');
  if (text.trim() === '') throw new Unreadable('The file is empty.');
  if (/^--\S{8,80}\r\nContent-Disposition: form-data/i.test(text)) {
    throw new Unreadable('The file came inside a form. Send it as the body itself, with curl --data-binary @FILE.');
  }
  return storableText(text);
}
