import { transformSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { mapFrames, parseStackTraces } from '.';

const files = new Set([
  'index.js',
  'src/cart.ts',
  'src/my cart.js',
  'packages/tax/index.js',
  'src/shop/prices.py',
  'src/main/java/org/shop/Cart.java',
]);
const packages = new Map([
  ['shop', ''],
  ['@shop/tax', 'packages/tax'],
]);

async function mapped(text, build) {
  const stacks = await mapFrames(parseStackTraces(text), { files, packages, build });
  return stacks.flat().map(({ file, line }) => `${file}:${line}`);
}

describe('mapping frames to the repository', () => {
  it.each([
    [String.raw`at f (C:\work\shop\src\cart.ts:3:1)`, 'src/cart.ts:3'],
    ['at f (/usr/src/app/packages/tax/index.js:3:1)', 'packages/tax/index.js:3'],
    ['at f (file:///home/dev/shop/src/my%20cart.js:3:1)', 'src/my cart.js:3'],
    ['at f (webpack://shop/./src/cart.ts?abc:3:1)', 'src/cart.ts:3'],
    ['at f (/a/node_modules/.pnpm/x/node_modules/@shop/tax/index.js:3:1)', 'packages/tax/index.js:3'],
    ['File "/venv/lib/python3.11/site-packages/shop/prices.py", line 3, in f', 'src/shop/prices.py:3'],
    ['at org.shop.Cart.total(Cart.java:3)', 'src/main/java/org/shop/Cart.java:3'],
  ])('maps %s', async (frame, place) => expect(await mapped(frame)).toEqual([place]));

  it.each([
    'at f (/a/node_modules/express/index.js:3:1)',
    'at f (node:internal/index.js:3:1)',
    'at f (/elsewhere/lib/cart.ts:3:1)',
    'File "/venv/lib/python3.11/site-packages/other/prices.py", line 3, in f',
  ])('leaves out %s', async (frame) => expect(await mapped(frame)).toEqual([]));

  it('does not take the reporter’s index.js for the library’s', async () => {
    expect(await mapped('at f (/app/node_modules/shop/index.js:8:1)\nat /app/index.js:3:1')).toEqual(['index.js:8']);
  });

  it('gives the root cause first', async () => {
    const text = 'Error: a\n  at /app/index.js:1:1\nCaused by: Error: b\n  at /app/src/cart.ts:2:1';
    expect(await mapped(text)).toEqual(['src/cart.ts:2', 'index.js:1']);
  });

  it('follows a source map from a minified build, and ignores a damaged one', async () => {
    const source = 'type Price = number;\n\nexport function total(price: Price) {\n  throw new Error(`${price}`);\n}\n';
    const { code, map } = transformSync(source, {
      loader: 'ts',
      minify: true,
      sourcemap: true,
      sourcefile: '../src/cart.ts',
    });
    const built = { 'dist/index.js': `${code}//# sourceMappingURL=index.js.map`, 'dist/index.js.map': map };
    const build = { root: '/work', readFile: async (path) => built[path] ?? null };
    const column = code.indexOf('new Error') + 1;
    expect(await mapped(`at t (/srv/dist/index.js:1:${column})`, build)).toEqual(['src/cart.ts:4']);
    built['dist/index.js.map'] = '{"version":3';
    expect(await mapped(`at t (/a/node_modules/shop/dist/index.js:1:${column})`, build)).toEqual([]);
  });
});
