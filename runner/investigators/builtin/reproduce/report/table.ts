import type { Role, Statement } from './claim';
import { readLabel } from './labels';
import { readParagraph } from './remarks';
import { isCall } from './tokens';

/** The role of each column of the table that is being read. */
export type Columns = (Role | null)[];

/** Reads a row of a Markdown table that has a call in one column and its results in others. Null for other lines. */
export function readTableRow(
  line: string,
  columns: Columns | null,
): { columns: Columns; statements: Statement[] } | null {
  if (!line.trimStart().startsWith('|')) return null;
  const cells = line.split(/(?<!\\)\|/).map((cell) => cell.trim().replaceAll('\\|', '|'));
  if (!columns) {
    const roles = cells.map((cell) => readLabel(cell)?.role ?? null);
    return { columns: roles.map((role) => (role === 'aside' ? null : role)), statements: [] };
  }
  const code = cells.map((cell) => cell.replace(/^`|`$/g, '')).find((cell, index) => !columns[index] && isCall(cell));
  const statements = cells.flatMap((cell, index) => {
    const role = columns[index];
    return code && role ? readParagraph(cell, { role, opens: true }).flatMap((sentence) => sentence.statements) : [];
  });
  return { columns, statements: statements.map((statement) => ({ ...statement, subject: code ? { code } : null })) };
}
