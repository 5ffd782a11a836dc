import fc from 'fast-check';
import { expect, it } from 'vitest';
import { gateProblem } from './intake-gate';

it.each([
  ['Login 500s', ''],
  ['Bug', 'Export to CSV drops the last row'],
  ['parse("") throws', 'see title'],
  ['Broken', 'TypeError: x is not a function'],
  ['Anmeldung schlägt fehl', 'Nach dem Klick bleibt die Seite leer.'],
  ['登录后页面空白', ''],
  ['Не работает вход', ''],
])('accepts %j', (title, description) => {
  expect(gateProblem({ title, description }, false)).toBeNull();
});

it.each([
  ['It is broken', 'Doesn’t work, please fix ASAP!', /nothing concrete/],
  ['Bug', '', /nothing concrete/],
  ['Auth', 'The auth module has a problem', /no symptom/],
  ['asdf', 'qwerty sdfgh', /does not read/],
])('stops %j, says why, and shows a better example', (title, description, cause) => {
  const problem = gateProblem({ title, description }, false);
  expect(problem).toMatch(cause);
  expect(problem).toContain('For example');
});

it('accepts a vague report that brings a reproducer, or says more in another field', () => {
  const vague = { title: 'Broken', description: 'It does not work' };
  expect(gateProblem(vague, true)).toBeNull();
  expect(gateProblem({ ...vague, actual: 'The invoice total is negative' }, false)).toBeNull();
});

it('accepts any text once a stack trace is added', () => {
  const trace = '\nRangeError: Invalid array length\n    at pad (src/pad.js:3:9)';
  const passes = (text) => gateProblem({ title: text, description: text + trace }, false) === null;
  fc.assert(fc.property(fc.string({ unit: 'binary' }), passes), { seed: 1 });
});
