import type { Role, Statement } from './claim';
import { readLabel } from './labels';
import { readParagraph } from './remarks';
import { isCall } from './tokens';

/** The role of each column of the table that is being read. */
export type Columns = (Role | null)[];

/** Of two releases side by side, running the call tells which is today's. */
function roleOfColumn(heading: string): Role | null {
  const role = readLabel(heading)?.role;
  if (role && role !== 'aside') return role;
  const name = heading.slice(0, 80).replace(/[*_`]/g, '').toLowerCase();
  if (/^(?:before|old|previous|earlier)\b/.test(name)) return 'former';
  if (/^(?:after|new|now)\b/.test(name)) return 'actual';
  return /^(?:version |v)?\d+\.[\dx]+/.test(name) ? 'cited' : null;
}

/** Reads a row of a Markdown table that has a call in one column and its results in others. Null for other lines. */
export function readTableRow(
  line: string,
  columns: Columns | null,
): { columns: Columns; statements: Statement[] } | null {
  if (!line.trimStart().startsWith('|')) return null;
  const cells = line.split(/(?<!\\)\|/).map((cell) => cell.trim().replaceAll('\\|', '|'));
  if (!columns) {
    return { columns: cells.map(roleOfColumn), statements: [] };
  }
  const code = cells.map((cell) => cell.replace(/^`|`$/g, '')).find((cell, index) => !columns[index] && isCall(cell));
  const statements = cells.flatMap((cell, index) => {
    const role = columns[index];
    return code && role ? readParagraph(cell, { role, opens: true }).flatMap((sentence) => sentence.statements) : [];
  });
  return { columns, statements: statements.map((statement) => ({ ...statement, subject: code ? { code } : null })) };
}
