import fc from 'fast-check';
import { expect, it } from 'vitest';
import { changesSubstance } from './report-change';

const description = 'It gives "a b".\n\n```python\nif x:\n    f()\n```\nIt shouldn’t.';
const report = { title: 'Totals are wrong', description, expected: 'a b' };

it.each([
  [{ expected: 'a b\r\n', steps: '', consistency: 'unknown', reach: 'all' }, false],
  [{ title: ' Totals  are wrong' }, false],
  [{ description: description.replace('It gives', 'It   gives').replace('\n\n', '\n\n\n\n') }, false],
  [{ description: description.replace('    f()', 'f()') }, true],
  [{ description: description.replace('a b', 'a  b') }, true],
  [{ expected: 'a  b' }, true],
  [{ title: 'Totals are off' }, true],
  [{ consistency: 'sometimes' }, true],
])('%j changes what is investigated: %s', (change, expected) => {
  expect(changesSubstance(report, { ...report, ...change })).toBe(expected);
});

it('ignores line ends and trailing spaces in any text, and no added word', () => {
  const lines = fc.array(fc.string({ unit: fc.constantFrom('a', ' ', '`', '```', '"', "'", '\t') }));
  const check = fc.property(lines, (text) => {
    const before = { description: text.join('\n') };
    expect(changesSubstance(before, { description: `${text.join('  \r\n')}\r\n` })).toBe(false);
    expect(changesSubstance(before, { description: `${before.description} b` })).toBe(true);
  });
  fc.assert(check, { seed: 1 });
});
