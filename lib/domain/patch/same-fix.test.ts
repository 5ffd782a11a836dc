import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compareFixes } from './same-fix';

function patch({ file = 'src/a.js', line = 10, above = ['a();'], below = ['b();'], to = 'x >= 1', end = '\n' } = {}) {
  const size = above.length + below.length + 1;
  const range = `${line - above.length},${size}`;
  const body = [...above.map((text) => ` ${text}`), '-x > 1', `+${to}`, ...below.map((text) => ` ${text}`)];
  return `--- a/${file}\n+++ b/${file}\n@@ -${range} +${range} @@\n${body.join(end)}${end}`;
}
const TEST = '--- /dev/null\n+++ b/test/a.test.js\n@@ -0,0 +1 @@\n+check();\n';

it.each([
  ['with a test', patch() + TEST, 'same'],
  ['with no context', patch({ above: [], below: [] }), 'same'],
  ['moved down', patch({ line: 30, above: ['// New.'] }), 'same'],
  ['with other line ends', patch({ end: '\r\n' }), 'same'],
  ['somewhere else in the file', patch({ line: 30, above: ['c();'], below: ['d();'] }), 'alike'],
  ['in another file', patch({ file: 'src/b.js' }), 'different'],
  ['with another change', patch({ to: 'x > 0' }), 'different'],
  ['with a further change', patch() + patch({ file: 'src/b.js' }), 'different'],
])('a patch %s', (_, other, expected) => {
  expect([compareFixes(patch(), other), compareFixes(other, patch())]).toEqual([expected, expected]);
});

it('tells apart patches that change only tests', () => {
  expect(compareFixes(TEST, TEST.replace('check', 'other'))).toBe('different');
});

it('never takes a change for another because of its context', () => {
  const context = fc.array(fc.stringMatching(/^[a-z(); ]{0,12}$/), { maxLength: 4 });
  const moved = fc.record({ line: fc.integer({ min: 5, max: 99 }), above: context, below: context });
  fc.assert(
    fc.property(moved, moved, (a, b) => compareFixes(patch(a), patch(b) + TEST) !== 'different'),
    { seed: 1 },
  );
});
