/** Small projects with one bug, the same in each: `total` of an empty cart is wrong. */

export const CART = `function total(prices) {
  if (prices.length === 0) return NaN;
  return prices.reduce((sum, price) => sum + price, 0);
}
const count = (prices) => prices.length;
module.exports = { total, count };
`;
export const FIXED_CART = CART.replace('return NaN', 'return 0');

export const TEST_HEAD = `const assert = require('node:assert');
const { test } = require('node:test');
const { total, count } = require('../src/cart');
`;
export const COUNT_TEST = `test('counts', () => {
  assert.strictEqual(count([5, 6]), 2);
});
`;
export const CART_TEST = `${TEST_HEAD}test('adds', () => {
  assert.strictEqual(total([5, 6]), 11);
});
${COUNT_TEST}`;
export const EMPTY_TEST = "test('is 0 when empty', () => assert.strictEqual(total([]), 0));\n";

export const manifest = (more = {}) =>
  `${JSON.stringify({ name: 'cart', scripts: { test: 'node --test' }, ...more }, null, 2)}\n`;

export const nodeScript = (code: string) => `#!/bin/sh\nnode - <<'END'\n${code}\nEND\n`;

export const NODE_PROJECT = {
  files: { 'package.json': manifest(), 'src/cart.js': CART, 'test/cart.test.js': CART_TEST },
  script: nodeScript("require('node:assert').strictEqual(require('./src/cart').total([]), 0);"),
  settings: { test: 'node --test' },
};

export const PYTHON_CART = `def total(prices):
    if not prices:
        return None
    return sum(prices)
`;
export const FIXED_PYTHON_CART = PYTHON_CART.replace('None', '0');

export const PYTHON_TEST = `import unittest
from cart import total


class CartTest(unittest.TestCase):
    def test_adds(self):
        self.assertEqual(total([5, 6]), 11)
`;

export const PYTHON_PROJECT = {
  files: { 'cart.py': PYTHON_CART, 'test_cart.py': PYTHON_TEST },
  script: "#!/bin/sh\npython3 - <<'END'\nfrom cart import total\nassert total([]) == 0\nEND\n",
  settings: { test: 'python3 -m unittest' },
};
