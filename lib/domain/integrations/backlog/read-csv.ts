import Papa from 'papaparse';
import { oneLine, shorten } from '@/lib/domain/text/clip';
import { Unreadable } from '@/lib/domain/text/unreadable';
import { guessMapping } from './columns';
import { BACKLOG_LIMITS, TOO_MANY_ROWS, type Row, type Table } from './table';

const DELIMITERS = [',', ';', '\t', '|'];
/** How far down a header may stand. */
const TOP = { rows: 30, characters: 64_000 };
/** Sheets are often saved with thousands of empty rows at their end. */
const MAX_LINES = 1_100_000;

const isFilled = (cell: string) => cell.trim() !== '';

/** The header has the most known headings. Where none is known, it is the first of the widest rows. */
function findHeader(rows: string[][]): { at: number; score: number } {
  const scores = rows.map((row, at) => {
    const width = row.filter(isFilled).length;
    const known = Object.keys(guessMapping(row.slice(0, BACKLOG_LIMITS.columns))).length;
    const fitsNext = rows.slice(at + 1).find((next) => next.some(isFilled))?.length === row.length;
    // One known word may as well be a cell of data, or a title above the table.
    return (known > 1 ? known * 100 : 0) + (width > 1 && fitsNext ? 2 : 0) + Math.min(width, 2) + (known === 1 ? 1 : 0);
  });
  const score = Math.max(0, ...scores);
  const best = scores.indexOf(score);
  const width = (at: number) => rows[at]?.filter(isFilled).length ?? 0;
  const firstAsWide = rows.findIndex((_, at) => width(at) >= width(best));
  return { at: score >= 100 ? best : firstAsWide, score };
}

const parse = (text: string, delimiter: string, preview: number) =>
  Papa.parse<string[]>(text, { delimiter, newline: '\n', preview });

function findLayout(text: string) {
  const declared = /^"?sep=(.)"?\n/i.exec(text)?.[1];
  const top = text.slice(0, TOP.characters);
  return (declared ? [declared] : DELIMITERS)
    .map((delimiter) => ({ delimiter, ...findHeader(parse(top, delimiter, TOP.rows).data) }))
    .reduce((best, layout) => (layout.score > best.score ? layout : best));
}

/** Exports put an apostrophe before what a spreadsheet would take for a formula. */
const valueOf = (cell: string) => cell.trim().replace(/^'(?=[=+\-@])/, '');

function toRow(cells: string[], number: number, headings: string[]): Row {
  const row: Row = { number, cells: new Map() };
  cells.forEach((cell, column) => {
    const heading = headings[column];
    if (!isFilled(cell)) return;
    if (heading === undefined) row.problem = 'It has more cells than the header. A cell may lack its quotation marks.';
    else row.cells.set(heading, [...(row.cells.get(heading) ?? []), valueOf(cell)]);
  });
  return row;
}

export function readCsv(given: string): Table {
  const text = given.replace(/\r+\n?/g, '\n');
  const { delimiter, at } = findLayout(text);
  const { data, errors } = parse(text, delimiter, MAX_LINES);
  const misquoted = errors.find(({ type, row = 0 }) => type === 'Quotes' && row >= at);
  if (misquoted) {
    throw new Unreadable(
      `Row ${(misquoted.row ?? 0) + 1} opens a quotation mark that is not closed at the end of its cell. Inside a quoted cell, write "" for each ".`,
    );
  }
  const header = data[at] ?? [];
  if (header.length > BACKLOG_LIMITS.columns) {
    throw new Unreadable(`The file has more than the limit of ${BACKLOG_LIMITS.columns} columns.`);
  }
  const names = header.map((cell, column) => shorten(oneLine(cell), 200) || `Column ${column + 1}`);
  const rows: Row[] = [];
  for (const [index, cells] of data.entries()) {
    // Exports that were joined into one file repeat the header.
    const isHeader = () => header.every((cell, column) => cell.trim() === cells[column]?.trim());
    if (index <= at || !cells.some(isFilled) || isHeader()) continue;
    if (rows.push(toRow(cells, index + 1, names)) > BACKLOG_LIMITS.rows) throw new Unreadable(TOO_MANY_ROWS);
  }
  const used = names.filter((name, column) => header[column]?.trim() || rows.some(({ cells }) => cells.has(name)));
  return { format: 'csv', headings: [...new Set(used)], rows };
}
