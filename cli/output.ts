/** Everything that the commands print passes through here, since titles, logs and patches are other people's text. */
import { stripVTControlCharacters } from 'node:util';

/** Control characters but for tab and line feed, and the marks that reorder what a line shows. */
const UNSAFE = /[^\P{Cc}\t\n]|[\u202A-\u202E\u2066-\u2069]/gu;

/** Text that a terminal only shows: colours are dropped, and any other control becomes a visible mark. */
export const inert = (text: string) =>
  stripVTControlCharacters(text)
    .replace(/\r+\n?/g, '\n')
    .replace(UNSAFE, '\uFFFD');

export const oneLine = (text: string) => inert(text).replace(/\s+/g, ' ').trim();

/** A result, on standard output. */
export const print = (text: string) => void process.stdout.write(`${inert(text)}\n`);

/** Progress and advice, on standard error, so that a script can take the result alone. */
export const note = (text: string) => void process.stderr.write(`${inert(text)}\n`);

/** JSON leaves some controls as they are; escaped, they parse to the same text. */
export function printJson(value: unknown): void {
  const escape = (mark: string) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`;
  process.stdout.write(`${JSON.stringify(value).replace(UNSAFE, escape)}\n`);
}

/** A command's result: `value` under `--json`, else `text`. */
export function answer({ json }: { json?: boolean }, value: unknown, text: string): void {
  if (json) printJson(value);
  else print(text);
}

/** Rows with their columns lined up. The last column is left ragged. */
export function table(rows: string[][]): string {
  const cells = rows.map((row) => row.map(oneLine));
  const width = (column: number) => Math.max(...cells.map((row) => row[column]?.length ?? 0));
  const widths = cells[0]?.map((_, column) => width(column)) ?? [];
  const lineOf = (row: string[]) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ');
  return cells.map((row) => lineOf(row).trimEnd()).join('\n');
}
