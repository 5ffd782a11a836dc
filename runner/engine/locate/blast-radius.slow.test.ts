import { describe, expect, it } from 'vitest';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { blastRadius } from './blast-radius';

/** The radius of each place, with its files as "role file:line". */
function radiusOf(files, places, coveringTests = []) {
  const repository = createRepository();
  repository.commit('Start', files);
  const at = async (context, [file, line]) => {
    const radius = await blastRadius(context, { at: { file, line }, coveringTests });
    return { ...radius, files: radius.files.map((entry) => `${entry.role} ${entry.file}:${entry.line}`) };
  };
  return withTestContext(repository.path, {}, (context) => Promise.all(places.map((place) => at(context, place))));
}

const WORKSPACE = {
  'packages/tax/package.json': '{ "name": "@shop/tax", "main": "dist/index.js" }',
  'packages/tax/src/index.ts': "export { taxOf } from './rates.js';\n",
  'packages/tax/src/rates.ts': `export function taxOf(price: number, rate: number) {
  return Math.floor(price * rate) / 100;
}
export function rateOf(country: string) {
  return lookUp(country);
}
function lookUp(country: string) {
  return country.length;
}
`,
  'packages/tax/src/rates.test.ts': "import { taxOf } from './rates';\ntaxOf(1, 2);\n",
  'packages/tax/dist/rates.js': 'function taxOf(a, b) {\n  return Math.floor(a * b) / 100;\n}\n',
  'packages/cart/total.ts':
    "import * as tax from '@shop/tax';\n\nexport const total = (net) => net + tax.taxOf(net, 19);\n",
  'packages/cart/tip.ts': 'export function tip(bill, share) {\n  return Math.floor(bill * share) / 100\n}\n',
  'packages/cart/unrelated.ts': 'const taxOf = () => 0;\ntaxOf();\n',
  'README.md': '# Shop\n\nCall `taxOf(price, rate)`.\n',
};

describe('the blast radius', () => {
  it('names look-alikes, callers across packages, importers, tests and docs', async () => {
    const [radius] = await radiusOf(WORKSPACE, [['packages/tax/src/rates.ts', 2]], ['packages/tax/src/rates.test.ts']);
    expect(radius).toEqual({
      publicInterface: true,
      files: [
        'fix_here packages/tax/src/rates.ts:2',
        'may_need_update packages/cart/tip.ts:2',
        'check_only packages/tax/dist/rates.js:2',
        'may_need_update packages/cart/total.ts:3',
        'check_only packages/tax/src/index.ts:1',
        'test_or_doc packages/tax/src/rates.test.ts:null',
        'test_or_doc README.md:3',
      ],
    });
  });

  it('does not call public what the entry point keeps back', async () => {
    const radii = await radiusOf(
      WORKSPACE,
      [5, 8].map((line) => ['packages/tax/src/rates.ts', line]),
    );
    expect(radii.map(({ publicInterface }) => publicInterface)).toEqual([false, false]);
    expect(radii[1].files).toContain('may_need_update packages/tax/src/rates.ts:5');
  });

  it('follows CommonJS exports', async () => {
    const files = {
      'package.json': '{ "name": "query" }',
      'index.js':
        "const parse = require('./lib/parse');\nconst trim = require('./lib/trim');\nmodule.exports = { parse };\n",
      'lib/parse.js': 'module.exports = function (text) {\n  return text;\n};\n',
      'lib/trim.js': 'module.exports = function (text) {\n  return text;\n};\n',
    };
    const radii = await radiusOf(files, [
      ['lib/parse.js', 2],
      ['lib/trim.js', 2],
    ]);
    expect(radii.map(({ publicInterface }) => publicInterface)).toEqual([true, false]);
  });

  it('follows Python’s relative and absolute imports', async () => {
    const files = {
      'pyproject.toml': '[project]\nname = "shop"\n',
      'src/shop/__init__.py': '',
      'src/shop/tax.py': 'def tax_of(price):\n    return _rate() * price\n\ndef _rate():\n    return 19\n',
      'src/shop/cart.py': 'from . import tax\n\ntotal = tax.tax_of(1)\n',
      'tests/test_tax.py': 'from shop.tax import tax_of\n\ntax_of(2)\n',
    };
    const [open, hidden] = await radiusOf(files, [
      ['src/shop/tax.py', 2],
      ['src/shop/tax.py', 5],
    ]);
    expect(open).toEqual({
      publicInterface: true,
      files: ['fix_here src/shop/tax.py:2', 'may_need_update src/shop/cart.py:3', 'test_or_doc tests/test_tax.py:3'],
    });
    expect(hidden.publicInterface).toBe(false);
  });

  it('finds only look-alikes in another language', async () => {
    const files = {
      'a.go': 'last := items[len(items)]\n',
      'b.go': '\ttop := stack[len(stack)]\nother := stack[len(items)]\n',
    };
    expect(await radiusOf(files, [['a.go', 1]])).toEqual([
      { publicInterface: null, files: ['fix_here a.go:1', 'may_need_update b.go:1'] },
    ]);
  });
});
