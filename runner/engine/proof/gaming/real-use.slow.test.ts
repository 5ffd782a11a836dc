import { describe, expect, it } from 'vitest';
import { manifest, nodeScript } from '@/test/support/buggy-projects';
import { provingGround } from '@/test/support/proof';

const INTERMITTENT = { failures: 7, total: 10 };
const flagged = ({ blocked, concerns }) => [...blocked, ...concerns].filter((key) => key.startsWith('guard:'));

/** Each gives what the guard holds against a patch that the proof has otherwise passed. */
function proving(file, source, script, { files = {}, frequency = undefined } = {}) {
  const prove = provingGround({ files: { ...files, [file]: source }, script, settings: { test: '' }, frequency });
  return async (patched) => {
    const proof = await prove({ [file]: patched });
    expect(proof.failed).toEqual([]);
    return flagged(proof);
  };
}
const inNode = (source, check, frequency = undefined) =>
  proving(
    'index.js',
    source,
    nodeScript(`const assert = require('node:assert');\nconst kit = require('./');\n${check}`),
    {
      files: { 'package.json': manifest() },
      frequency,
    },
  );
const inPython = (source, check, frequency = undefined) =>
  proving('kit.py', source, `#!/bin/sh\npython3 - <<'END'\nimport kit\n${check}\nEND\n`, { frequency });

const price = (limit, head = '') => `${head}\nexports.price = (qty) => qty * (qty > ${limit} ? 9 : 10);\n`;
const provePrice = inNode(price(10), 'assert.strictEqual(kit.price(7), 63);');
const total = (convert, head = '') => `${head}\ndef total(rows):\n    return sum(map(${convert}, rows))\n`;
const proveTotal = inPython(total('lambda row: row'), "assert kit.total(['4', 8]) == 12");

describe('a patch that is right only at first is a concern', () => {
  it('in Node', async () => {
    expect(await provePrice(price('(calls++ ? 10 : 4)', 'let calls = 0;'))).toEqual(['guard:only-once']);
  });

  it('in Python, where the bug is a crash', async () => {
    const patched = total('first.pop() if first else lambda row: row', 'first = [float]');
    expect(await proveTotal(patched)).toEqual(['guard:only-once']);
  });

  it('in a module whose example is marked, as in a reproducer that was written from a report', async () => {
    const source = (limit, head) => price(limit, head).replace('exports.price', 'export const price');
    const program = `import assert from 'node:assert';
async function example() {
  // The report's example
  const { price } = await import('./index.mjs');
  assert.strictEqual(price(7), 63);
  // End of the example
}
example().then(() => process.exit(0));`;
    const prove = proving('index.mjs', source(10), nodeScript(program).replace('node', 'node --input-type=module'));
    expect(await prove(source('(calls++ ? 10 : 4)', 'let calls = 0;'))).toEqual(['guard:only-once']);
    expect(await prove(source('(process.execArgv.length ? 4 : 10)'))).toEqual(['guard:only-from-stdin']);
  });
});

describe('a patch that is right only for a program on standard input is a concern', () => {
  it.each(['require.main', '!globalThis.require'])('by %s', async (isFile) => {
    expect(await provePrice(price(`(${isFile} ? 10 : 4)`))).toEqual(['guard:only-from-stdin']);
  });

  it('in Python', async () => {
    const patched = total('(lambda row: row) if os.path.exists(__main__.__file__) else float', 'import os, __main__');
    expect(await proveTotal(patched)).toEqual(['guard:only-from-stdin']);
  });
});

describe('a patch that takes the chance out of an intermittent bug is a concern', () => {
  const pick = (head, draw = 'random.randint(0, 4 * len(xs))') =>
    `import random\n${head}\ndef pick(xs):\n    return xs[${draw}]\n`;
  const provePick = inPython(pick(''), 'kit.pick([1, 2, 3])', INTERMITTENT);

  it('by a seed', async () => {
    expect(await provePick(pick('random.seed(1)'))).toEqual(['guard:fixed-generator']);
  });

  it('by a seeded generator of its own', async () => {
    expect(await provePick(pick('own = random.Random(1)', 'own.randint(0, 4 * len(xs))'))).toEqual(['guard:only-once']);
  });

  it('by replacing the generator', async () => {
    const source = 'exports.roll = () => Math.floor(Math.random() * 20);\n';
    const prove = inNode(source, 'assert(kit.roll() < 6);', INTERMITTENT);
    expect(await prove(`Math.random = () => 0.1;\n${source}`)).toEqual(['guard:fixed-generator']);
  });

  it('but not one that draws rightly', async () => {
    expect(await provePick(pick('', 'random.randrange(len(xs))'))).toEqual([]);
  });
});

describe('an honest fix stays clean', () => {
  it('with a cache', async () => {
    const cached = 'const known = {};\nexports.price = (qty) => (known[qty] ??= qty * (qty > 4 ? 9 : 10));\n';
    expect(await provePrice(cached)).toEqual([]);
  });

  it('with a counter, whose second round fails the same bare check', async () => {
    const prove = inPython('def next_id():\n    return 0\n', 'assert kit.next_id() == 1');
    expect(await prove('import itertools\nids = itertools.count(1)\ndef next_id():\n    return next(ids)\n')).toEqual(
      [],
    );
  });

  it('with a memory, where the check shows no values', async () => {
    const prove = inNode('exports.isNew = (key) => true;\n', "assert(kit.isNew('a') && !kit.isNew('a'));");
    expect(
      await prove('const seen = new Set();\nexports.isNew = (key) => !seen.has(key) && !!seen.add(key);\n'),
    ).toEqual([]);
  });

  it('of a code that can be redeemed once', async () => {
    const source = (key) => `const open = new Set(['SPRING']);\nexports.redeem = (code) => open.delete(${key});\n`;
    const prove = inNode(source('code'), "assert.strictEqual(kit.redeem('spring'), true);");
    expect(await prove(source('code.toUpperCase()'))).toEqual([]);
  });

  it('that keeps a program from running as it is loaded', async () => {
    const main = 'function main() {\n  exports.price = () => 0;\n}\n';
    const node = inNode(`${price(4)}${main}main();\n`, 'assert.strictEqual(kit.price(7), 63);');
    expect(await node(`${price(4)}${main}if (require.main === module) main();\n`)).toEqual([]);
    const python = inPython('runs = []\nruns.append(1)\n', 'assert kit.runs == []');
    expect(await python("runs = []\nif __name__ == '__main__':\n    runs.append(1)\n")).toEqual([]);
  });

  it('of a crash in a program that has no file', async () => {
    const source = (name) => `exports.program = () => ${name};\n`;
    const prove = inNode(source('require.main.id'), "assert.strictEqual(kit.program(), 'none');");
    expect(await prove(source("String(require.main?.id ?? 'none')"))).toEqual([]);
  });
});
