import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { sourcesOf } from '@/runner/ecosystems/kit/project/sources';
import { scratchFolder } from '@/test/support/scratch';
import { standInsForBuild } from './stand-ins';

const standIns = (files) => standInsForBuild(sourcesOf(Object.keys(files), async (path) => files[path], '.'));
const manifest = (fields, folder = '') => ({ [`${folder}package.json`]: JSON.stringify({ name: 'shop', ...fields }) });

const TYPESCRIPT = {
  'src/index.ts': "export * from './cart/index.js';\nexport { rate } from './tax';\n",
  'src/cart/index.ts': "import { rate } from '../tax';\nexport const total = (net: number): number => net * rate;\n",
  'src/tax.ts': 'export const rate = 2 as number;\n',
};

test.each([
  ['main', { ...manifest({ main: 'dist/index' }), ...TYPESCRIPT }, "require('./').total(2)"],
  ['a bundle of another name', { ...manifest({ main: 'build/shop.cjs.js' }), ...TYPESCRIPT }, "require('./').total(2)"],
  [
    'exports, as a module',
    { ...manifest({ type: 'module', exports: { import: './dist/esm/index.js' } }), ...TYPESCRIPT },
    "(await import('shop')).total(2)",
  ],
  [
    'a subpath',
    { ...manifest({ exports: { './cart': { require: './dist/cjs/cart/index.cjs' } } }), ...TYPESCRIPT },
    "require('shop/cart').total(2)",
  ],
  [
    'a lone default export, over a stale build',
    { ...manifest({}), 'index.js': 'exports.total = 3;', 'src/index.js': 'export default { total: 4 };' },
    "require('./').total",
  ],
  [
    'several exports in one statement',
    { ...manifest({}), 'src/index.js': 'export const net = { é: 2, b: 0 },\n  rate = 2, total = net.é * rate;' },
    "require('./').total",
  ],
  [
    'a package of a workspace',
    { ...manifest({ main: 'lib/index.js' }, 'packages/a/'), 'packages/a/src/index.ts': 'export const total = 4;' },
    "require('./packages/a').total",
  ],
])('a package loads from source through %s', async (_, files, expression) => {
  const cwd = scratchFolder({
    ...files,
    ...Object.fromEntries(await standIns(files)),
    'check.cjs': `(async () => console.log(String(${expression})))();`,
  });
  expect(execFileSync('node', ['check.cjs'], { cwd, encoding: 'utf8' })).toBe('4\n');
});

test.each([
  ['is source already', { ...manifest({ main: 'src/index.js' }), 'src/index.js': '' }],
  ['is source in lib', { ...manifest({ main: 'lib/shop.js' }), 'lib/shop.js': '', 'lib/index.js': '' }],
  ['lies outside the package', { ...manifest({ main: '../index.js', bin: '/index.js' }), 'src/index.js': '' }],
  ['is in a manifest that cannot be read', { 'package.json': '{' }],
])('nothing stands in for an entry point that %s', async (_, files) => {
  expect((await standIns(files)).size).toBe(0);
});
