import { expect, it } from 'vitest';
import { csvRow } from './csv';

it('quotes what would end a cell or a row, and ends the row with CRLF', () => {
  expect(csvRow(['plain', 'a, b', 'say "no"', 'two\nlines', 'a;=1', null, 3])).toBe(
    'plain,"a, b","say ""no""","two\nlines","a;=1",,3\r\n',
  );
});

it.each(['=1+1', '+1', '-1', '@SUM(A1)', ' =1', '＝1'])('keeps a spreadsheet from computing %j', (text) => {
  expect(csvRow([text])).toBe(`'${text}\r\n`);
});

it('cuts a text that no cell of Excel would hold', () => {
  expect(csvRow(['x'.repeat(40_000)]).length).toBeLessThan(32_767);
});
