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

interface Row {
  columns: Columns;
  statements: Statement[];
  /** What its other cells hold that may have gone into the example. */
  inputs: string[];
}

const statementsIn = (cell: string, role: Role) =>
  readParagraph(cell, { role, opens: true }).flatMap((sentence) => sentence.statements);

/** A table of two columns may have its headings on the left. */
function readPair(heading: string, cell: string): Omit<Row, 'columns'> {
  const role = roleOfColumn(heading);
  const text = /^\w+:\/\/\S+$/.test(cell) ? `\`${cell}\`` : cell;
  if (role === 'expected' || role === 'actual') return { statements: statementsIn(text, role), inputs: [] };
  return { statements: [], inputs: /^`([^`]+)`$/.exec(text)?.slice(1) ?? [] };
}

/** Reads a row of a Markdown table that has a call in one column and its results in others. Null for other lines. */
export function readTableRow(line: string, columns: Columns | null): Row | null {
  if (!line.trimStart().startsWith('|')) return null;
  const cells = line.split(/(?<!\\)\|/).map((cell) => cell.trim().replaceAll('\\|', '|'));
  if (!columns) return { columns: cells.map(roleOfColumn), statements: [], inputs: [] };
  if (cells.length === 4 && !columns.some(Boolean)) return { columns, ...readPair(cells[1] ?? '', cells[2] ?? '') };
  const code = cells.map((cell) => cell.replace(/^`|`$/g, '')).find((cell, index) => !columns[index] && isCall(cell));
  const statements = cells.flatMap((cell, index) => {
    const role = columns[index];
    return code && role ? statementsIn(cell, role) : [];
  });
  const subject = code ? { code } : null;
  return { columns, statements: statements.map((statement) => ({ ...statement, subject })), inputs: [] };
}
