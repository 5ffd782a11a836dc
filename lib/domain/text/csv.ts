/** CSV by RFC 4180, for spreadsheets. */

/** Without it, Excel reads UTF-8 as the system's own code page. */
export const BYTE_ORDER_MARK = '\uFEFF';

/** Excel holds 32,767 characters in a cell, and spills the rest into rows of their own. */
const MAX_CELL_LENGTH = 32_000;

const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

function cell(value: string | number | null): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = value.length > MAX_CELL_LENGTH ? `${value.slice(0, MAX_CELL_LENGTH).toWellFormed()}…` : value;
  const inert = FORMULA.test(text) ? `'${text}` : text;
  // Where the list separator is a semicolon or a tab, an unquoted one would begin a new cell.
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export const csvRow = (values: readonly (string | number | null)[]) => `${values.map(cell).join(',')}\r\n`;
