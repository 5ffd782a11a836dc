import { expect, it } from 'vitest';
import { findRenames, underOldIds } from './renames';

const run = (names) => ({
  tests: names.map((name) => ({ id: `a.py › ${name}`, file: 'test_a.py', name, status: 'passed', runner: 'pytest' })),
});

/** The baseline's tests that are not found again with the patch. */
function lost(sides, changes = []) {
  const [baseline, fixOnly, patched] = sides.map(run);
  const found = underOldIds(patched, findRenames(baseline, fixOnly, patched, changes)).tests.map(({ id }) => id);
  return baseline.tests.filter(({ id }) => !found.includes(id)).map(({ name }) => name);
}

it('follows a test whose title has another address in every run', () => {
  expect(lost([['t[<A at 0x7f1a>]'], ['t[<A at 0x7fb2>]'], ['t[<A at 0x7c33>]']])).toEqual([]);
});

it('follows the rows below a new one, and no row that is changed or removed', () => {
  const old = ['t[args0-5]', 't[args1-6]'];
  expect(lost([old, old, ['t[args0-4]', 't[args1-5]', 't[args2-6]']])).toEqual([]);
  expect(lost([old, old, ['t[args0-5]', 't[args1-7]']])).toEqual(['t[args1-6]']);
  expect(lost([old, old, ['t[args0-6]']])).toEqual(['t[args0-5]']);
});

it('takes any number for a row’s place where the patch only adds to the file', () => {
  const sides = [['1: b'], ['1: b'], ['1: a', '2: b']];
  expect(lost(sides, [{ path: 'test_a.py', before: 'b', after: 'a\nb' }])).toEqual([]);
  expect(lost(sides)).toEqual(['1: b']);
});
