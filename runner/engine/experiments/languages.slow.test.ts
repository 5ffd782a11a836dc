import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { parseSource } from '@/runner/ecosystems';
import { applyEdits } from '@/runner/syntax/edit';
import { javascriptExperiments } from '@/runner/ecosystems/node/experiments';
import { pythonExperiments } from '@/runner/ecosystems/python/experiments';
import { setByScript, withVariables } from './explanations/variables';
import { instrument } from './capture';

const JAVASCRIPT = {
  language: javascriptExperiments,
  file: 'a.js',
  run: (input) => spawnSync('node', ['-'], { input, encoding: 'utf8' }),
};
const PYTHON = {
  language: pythonExperiments,
  file: 'a.py',
  run: (input) => spawnSync('python3', ['-'], { input, encoding: 'utf8' }),
};

describe.each([
  [
    'JavaScript',
    JAVASCRIPT,
    `'use strict'
const shop = { Cart: class { items = ['é']; size() { return(this.items).length } }, none: null }
const cart = new shop.Cart()
cart.items.push('😀')
let total = cart.size() + 1
total += cart.items.length
if (shop.none?.deep.deeper) total = 0
const { length } = cart.items
console.log(total > 1 ? total : -1, length)`,
    `const later = (ms, n) => new Promise((done) => setTimeout(done, ms)).then(() => console.log(n));
Promise.all([later(9, 1), later(1, 2)]).then(() => Promise.all([3, 4].map((n) => later(Math.random(), n))))`,
  ],
  [
    'Python',
    PYTHON,
    `"""Döc."""
from __future__ import annotations
class Cart:
    def size(self) -> list[int]:
        return[1, 2]
cart = Cart()
total = len(cart.size()) + 1
total += cart.size()[0]
if(n := total) > 9:
    total = 0
elif not total:
    total = 1
print(f"{cart.size()[1]}", total if n else -1, [x * 2 for x in cart.size()])`,
    `import asyncio, random, threading
async def later(n):
    await asyncio.sleep(random.random() / 100)
    print(n)
async def main():
    await asyncio.gather(*[later(n) for n in (1, 2, 3)])
asyncio.run(main())
threading.Thread(target=print, args=(4,)).start()`,
  ],
])('in %s', (_, { language, file, run }, plain, timed) => {
  test.each([
    ['value', (root) => language.operands(root).map(({ node }) => node)],
    ['truth', language.conditions],
  ])('watching every %s prints it and changes nothing else', (what, find) => {
    const code = { file, source: plain, root: parseSource(file, plain), language };
    const watched = find(code.root).map((node) => ({ node, code }));
    const { stdout, stderr, status } = run(applyEdits(plain, instrument(watched, what)));
    expect({ stdout, status }).toEqual({ stdout: run(plain).stdout, status: 0 });
    expect(new Set(stderr.match(/^INQUEST-DEBUG \d+/gm)).size).toBe(watched.length);
  });

  test('each change of timing leaves a program that does all of its work', () => {
    const changes = language.timingChanges(parseSource(file, timed));
    expect(changes.map(({ kind }) => kind).sort()).toEqual(['in_turn', 'in_turn', 'longer', 'no_chance', 'shorter']);
    for (const { splice } of changes) {
      expect(
        run(applyEdits(timed, [splice]))
          .stdout.match(/\d/g)
          .sort(),
      ).toEqual(['1', '2', '3', '4']);
    }
  });
});

test.each([
  'TZ=Asia/Tokyo sh -c \'echo "$TZ"\'',
  'export TZ="Asia/Tokyo"; echo "$TZ"',
  'node -e "process.env.TZ = \'Asia/Tokyo\'; console.log(process.env.TZ)"',
  "python3 -c \"import os; os.environ['TZ'] = 'Asia/Tokyo'; print(os.environ['TZ'])\"",
])('a variable is overridden even where the reproducer says %s', (original) => {
  const { script, env } = withVariables({ bug: { script: original } }, { TZ: 'UTC' });
  expect(setByScript(original, 'TZ')).toBe('Asia/Tokyo');
  expect(spawnSync('sh', ['-c', script], { env: { PATH: process.env.PATH, ...env }, encoding: 'utf8' }).stdout).toBe(
    'UTC\n',
  );
});
