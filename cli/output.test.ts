import fc from 'fast-check';
import { expect, it } from 'vitest';
import { inert, table } from './output';
import { byLines } from './progress';
import { splitReport } from './report-input';

it('lets no control through, whatever the text', () => {
  const unit = fc.constantFrom(...'\x1b\x9b\x9d\x07\b\r\n\t\0\x7f\u202E[];0m2JaP\\');
  fc.assert(
    fc.property(fc.string({ unit }), (text) => !/[^\P{Cc}\t\n]|\u202E/u.test(inert(text))),
    { seed: 1, numRuns: 1000 },
  );
});

it('drops a colour code that came in two pieces', () => {
  const lines = [];
  const log = byLines((line) => lines.push(line));
  for (const piece of ['one\r\n\x1b[3', '1mtwo\x1b[0m\nthr', 'ee']) log.add(piece);
  log.end();
  expect(lines).toEqual(['one', 'two', 'three']);
});

it('keeps each row of a table on its line', () => {
  expect(
    table([
      ['A-1', 'two\nlines'],
      ['A-10', 'x'],
    ]),
  ).toBe('A-1   two lines\nA-10  x');
});

it.each([
  ['# Wrong total\r\n\r\n    total([1])\r\n', { title: 'Wrong total', description: '    total([1])' }],
  ['It gives 4\nand not 3', { title: 'It gives 4', description: 'It gives 4\nand not 3' }],
  ['```js\ntotal([1])\n```', { title: 'total([1])', description: '```js\ntotal([1])\n```' }],
  [`${'x'.repeat(200)}\n\nMore`, { title: `${'x'.repeat(119)}…`, description: `${'x'.repeat(200)}\n\nMore` }],
])('finds the title of %j and loses no text', (text, report) => expect(splitReport(text)).toEqual(report));
