import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareFailures, symptomOf, thrownError, vacuousPass } from './failure-text';

const crash = (error, line = 12) =>
  `/app/src/cart.js:${line}\n  throw error${line};\n  ^\n\n${error}\n    at total (/app/src/cart.js:${line}:9)\n\nNode.js v20.1.0\n`;
const mismatch = (actual) => `actual:   ${actual}\nexpected: 25.01\n`;
const suite = (number, passed) =>
  `ok 1 - adds\nnot ok ${number} - rounds\n  duration_ms: ${number}.5\n  error: 'took ${number} ms'\n# pass ${passed}\n# fail 1\n`;

test.each([
  ['same', 'an error that moved', crash('RangeError: too big'), crash('RangeError: too big', 80)],
  ['same', 'a suite that grew', suite(9, 20), suite(2, 3)],
  ['same', 'silence', '', ''],
  ['same', 'colours', '\x1b[31mFAIL total\x1b[0m', 'FAIL total'],
  ['similar', 'another wrong value', mismatch('25.1'), mismatch('26')],
  ['unrelated', 'a function that is not there yet', mismatch('25.1'), crash('TypeError: cart.round is not a function')],
  [
    'unrelated',
    'another error of the same class',
    crash("TypeError: Cannot read properties of null (reading 'id')"),
    crash('TypeError: parse is not a function'),
  ],
  ['unrelated', 'a complaint in place of silence', '', 'usage: cart add|list'],
])('%s: %s', (similarity, _, today, other) => expect(compareFailures(today, other)).toBe(similarity));

test('any failure is the same as itself', () => {
  fc.assert(
    fc.property(
      fc.array(fc.string({ unit: 'binary' })),
      (lines) => compareFailures(lines.join('\n'), lines.join('\n')) === 'same',
    ),
    { seed: 1 },
  );
});

test('a pass is vacuous when no test ran or a tool was missing, unless that is so today as well', () => {
  expect(vacuousPass('# pass 0\n# fail 1', '# pass 0\n# fail 0')).toBe('# pass 0');
  expect(vacuousPass('', 'sh: 1: ./lint: not found')).toBe('sh: 1: ./lint: not found');
  expect(vacuousPass('sh: 1: tput: not found', 'sh: 1: tput: not found')).toBeNull();
  expect(vacuousPass('# fail 1', '# pass 10')).toBeNull();
});

test('the symptom is the two values compared, or else the error', () => {
  expect(symptomOf(mismatch('25.1'))).toBe('expected 25.01, got 25.1');
  expect(symptomOf(crash('RangeError: too big'))).toBe('RangeError: too big');
  expect(thrownError(crash('AssertionError [ERR_ASSERTION]: 1 == 2'))).toBeNull();
});

test('knows a failure again whose output holds a random id', () => {
  expect(compareFailures('order 1a2bc3def4a5 lost', 'order f9e8dc7ba6b5 lost')).toBe('same');
});
