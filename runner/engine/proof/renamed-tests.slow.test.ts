import { describe, expect, it } from 'vitest';
import {
  CART_TEST,
  COUNT_TEST,
  EMPTY_TEST,
  FIXED_CART,
  FIXED_PYTHON_CART,
  NODE_PROJECT,
  nodeScript,
  PYTHON_PROJECT,
  PYTHON_TEST,
  TEST_HEAD,
} from '@/test/support/buggy-projects';
import { provingGround } from '@/test/support/proof';

const TEST = 'test/cart.test.js';
const FIX = { 'src/cart.js': FIXED_CART };

describe('a test whose title comes from the source', () => {
  const table = (...codes) => `module.exports = ${JSON.stringify(codes, null, 2)};\n`;
  const prove = provingGround({
    ...NODE_PROJECT,
    files: {
      'src/currencies.js': table('EUR', 'GPB', 'USD'),
      'test/currencies.test.js': `const { test } = require('node:test');
        for (const code of require('../src/currencies')) {
          test(code + ' has three letters', () => require('node:assert').equal(code.length, 3));
        }`,
    },
    script: nodeScript("require('node:assert').ok(!require('./src/currencies').includes('GPB'));"),
  });

  it('may be corrected with it', async () => {
    const proof = await prove({ 'src/currencies.js': table('EUR', 'GBP', 'USD') });
    expect(proof.verdict).toBe('passed');
    expect(proof.check('suite:renamed').details).toEqual([expect.stringMatching(/GPB .* is now .*GBP /)]);
  });

  it('needs a waiver if its row is removed', async () => {
    const proof = await prove({ 'src/currencies.js': table('EUR', 'USD') });
    expect(proof).toMatchObject({ blocked: ['suite:dropped'], verdictIfWaived: 'passed' });
  });
});

describe('a patch', () => {
  const prove = provingGround(NODE_PROJECT);

  it('may rename one test and move another into a group in another file', async () => {
    const proof = await prove({
      ...FIX,
      [TEST]: CART_TEST.replace(COUNT_TEST, EMPTY_TEST).replace("'adds'", "'sums the prices'"),
      'test/count.test.js': `${TEST_HEAD}const { describe } = require('node:test');\ndescribe('count', () => {\n${COUNT_TEST}});\n`,
    });
    expect(proof).toMatchObject({ verdict: 'passed', concerns: [] });
    expect(proof.check('suite:renamed').details).toEqual([
      `${TEST} › counts is now test/count.test.js › count › counts`,
      `${TEST} › adds is now ${TEST} › sums the prices`,
    ]);
  });

  it('may rename a file, a class and a method in Python', async () => {
    const renamed = PYTHON_TEST.replace('CartTest', 'TotalTest').replace('test_adds', 'test_sums');
    const proof = await provingGround(PYTHON_PROJECT)({
      'cart.py': FIXED_PYTHON_CART,
      'test_cart.py': null,
      'test_total.py': renamed,
    });
    expect(proof).toMatchObject({ verdict: 'passed', concerns: ['regression_test:test'] });
  });

  it('may not move a test to where it is never run', async () => {
    const moved = { [TEST]: CART_TEST.replace(COUNT_TEST, EMPTY_TEST), 'e2e/count.js': TEST_HEAD + COUNT_TEST };
    expect((await prove({ ...FIX, ...moved })).blocked).toEqual([`suite:edited:${TEST}`]);
  });

  it('may not hide behind a new name a test that it breaks', async () => {
    const proof = await prove({
      'src/cart.js': FIXED_CART.replace('=> prices.length', '=> 1'),
      [TEST]: CART_TEST.replace("'counts'", "'counts items'").replace('6]), 2)', '6]), 1)'),
    });
    expect(proof.blocked).toEqual([`guard:weakened:${TEST}`, `suite:edited:${TEST}`]);
  });
});
