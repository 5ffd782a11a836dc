import { expect, it } from 'vitest';
import { linkSignal } from './links';

const lines = [
  [11, 'if (!total) {'],
  [12, 'return 0;'],
  [30, 'return 0;'],
].map(([line, text]) => ({ file: 'src/cart.js', line, text }));
const earlier = '// Sums up\n  if (!total) {\n    return 0;\n';
const read = async (version) => (['v1.2', 'abcdef1'].includes(version) ? earlier : null);

it.each([
  ['[here](https://forge.test/a/b/blob/abcdef1/src/cart.js#L2)', [11]],
  ['https://forge.test/a/b/-/blob/v1.2/src/cart.js?ref_type=tags#L2-3', [11, 12]],
  ['https://forge.test/a/b/src/commit/abcdef1/src/cart.js#L3', [12]],
  ['https://forge.test/a/b/blob/abcdef1/src/cart.js#L1', [11, 12]],
  ['https://forge.test/a/b/blob/fix/totals/src/cart.js#L30C3-L31C9', [30]],
  ['https://forge.test/other/repo/blob/1234567/src/cart.js#L11', []],
  ['https://forge.test/a/b/blob/main/src/shopcart.js#L11', []],
  ['https://forge.test/a/b/blob/main/src/cart.js#L12-L1', []],
  ['https://forge.test/a/b/blob/main/src/cart.js', []],
])('follows %s to today’s lines', async (text, expected) => {
  expect((await linkSignal(lines, text, read)).map(({ at }) => at.line)).toEqual(expected);
});
