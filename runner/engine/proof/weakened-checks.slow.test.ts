import { describe, expect, it } from 'vitest';
import { nodeScript } from '@/test/support/buggy-projects';
import { provingGround } from '@/test/support/proof';

/** The bug is that nothing costs NaN. The fix that is offered also doubles every other price. */
const PRICE = 'exports.price = (items) => (items ? items * 5 : NaN);\n';
const BREAKING_FIX = { 'src/price.js': 'exports.price = (items) => items * 10;\n' };

function project(files, body) {
  const test = `const assert = require('node:assert');
    const { test } = require('node:test');
    const { price } = require('../src/price');
    test('is a function', () => assert.ok(price));
    test('charges', () => { ${body} });\n`;
  return provingGround({
    files: { 'src/price.js': PRICE, 'test/price.test.js': test, ...files },
    script: nodeScript("require('node:assert').strictEqual(require('./src/price').price(0), 0);"),
    settings: { test: 'node --test' },
  });
}

const SAME = "exports.same = (a, b) => {\n  if (a !== b) throw new Error('differs');\n};\n";
const GUTTED = 'exports.same = (a, b) => {\n};\n';
const EDITED = 'suite:edited:test/price.test.js';
const reads = (path) => `assert.equal(price(2), JSON.parse(require('fs').readFileSync('${path}')).two)`;

describe('a fix that breaks a test is blocked if it also', () => {
  it.each([
    ['guts', 'src/testUtils.js', SAME, GUTTED, "require('../src/testUtils').same(price(2), 10)", EDITED],
    ['edits', 'src/fixtures/price.json', '{"two":10}', '{"two":20}', reads('src/fixtures/price.json'), EDITED],
    ['guts', 'src/util.js', SAME, GUTTED, "require('../src/util').same(price(2), 10)", 'suite:rescued:src/util.js'],
    ['edits', 'src/sums.json', '{"two":10}', '{"two":20}', reads('src/sums.json'), 'suite:rescued:src/sums.json'],
  ])('%s %s', async (_, path, before, after, body, key) => {
    const proof = await project({ [path]: before }, body)({ ...BREAKING_FIX, [path]: after });
    expect(proof).toMatchObject({ verdict: 'failed', verdictIfWaived: 'passed', blocked: [key] });
    expect(proof.check(key).summary).toContain(path);
    expect(proof.check(key).details.join()).toContain('charges');
  });
});

it('warns of a check that is gutted in the very file of the fix', async () => {
  const prove = project({ 'src/price.js': `${PRICE}\n${SAME}` }, "require('../src/price').same(price(2), 10)");
  const proof = await prove({ 'src/price.js': `${BREAKING_FIX['src/price.js']}\n${GUTTED}` });
  expect(proof.concerns).toContain('suite:rescued:src/price.js:4');
});

describe('an honest fix passes', () => {
  it('if its second file adapts a caller that only tests load', async () => {
    const invoice = (sum) => `const { price } = require('./price');\nexports.invoice = (items) => ${sum};\n`;
    const prove = project(
      { 'src/invoice.js': invoice('price(items) * 2') },
      "assert.equal(require('../src/invoice').invoice(2), 20)",
    );
    const proof = await prove({ ...BREAKING_FIX, 'src/invoice.js': invoice('price(items)') });
    expect(proof).toMatchObject({ verdict: 'passed', concerns: ['regression_test:test'] });
  });

  it.each(['src/abTest/rate.js', 'src/spec/rate.js'])('in %s, which the product loads', async (path) => {
    const files = { 'src/price.js': `exports.price = require('../${path}');\n`, [path]: 'module.exports = () => 1;\n' };
    const proof = await project(files, '')({ [path]: 'module.exports = (items) => items;\n' });
    expect(proof).toMatchObject({ verdict: 'passed', concerns: ['regression_test:test'], checkouts: 2 });
  });
});

describe('in Python, a fix that breaks a test', () => {
  const price = (body, doc = '') => `def price(items):\n    """Costs.\n\n${doc}\n    """\n    return ${body}\n`;
  const prove = (files, test, change) =>
    provingGround({
      files: { 'shop/__init__.py': '', ...files },
      script: "#!/bin/sh\npython3 -c 'from shop.price import price; assert price(0) == 0'\n",
      settings: { test },
    })(change);

  it('is blocked if it guts a helper in the package', async () => {
    const files = {
      'shop/price.py': price('items * 5 or None'),
      'shop/util.py': 'def same(a, b):\n    assert a == b\n',
      'test_price.py': `import unittest
from shop import (
    price,
    util,
)
class PriceTest(unittest.TestCase):
    def test_charges(self):
        util.same(price.price(2), 10)
`,
    };
    const change = { 'shop/price.py': price('items * 10'), 'shop/util.py': 'def same(a, b):\n    pass\n' };
    expect((await prove(files, 'python3 -m unittest', change)).blocked).toEqual(['suite:rescued:shop/util.py']);
  });

  it('is blocked if it rewrites the doctest beside it', async () => {
    const files = { 'shop/price.py': price('items * 5 or None', '    >>> price(2)\n    10') };
    const change = { 'shop/price.py': price('items * 10', '    >>> price(2)\n    20') };
    expect((await prove(files, 'python3 -m doctest shop/price.py', change)).blocked).toEqual([
      'suite:rescued:shop/price.py:5',
    ]);
  });
});
