import { describe, expect, it } from 'vitest';
import { manifest, nodeScript } from '@/test/support/buggy-projects';
import { hasPytest, LEND_RUNNERS, provingGround } from '@/test/support/proof';

const NO_TESTS = { test: '' };
const pythonScript = (code) => `#!/bin/sh\npython3 - <<'END'\n${code}\nEND\n`;
const flagged = ({ blocked, concerns }) => [...blocked, ...concerns].filter((key) => key.startsWith('guard:'));
const labelled = ({ runs }, pattern) => runs.filter(({ label }) => pattern.test(label));
const EXTRA_RUN = /as in production|thrown errors/;

const SOURCE = 'src/price.js';
const PRICE = `const { isLive, attempt } = require('./tools');
function price(sku, amount) {
  return amount > 250 ? amount * 0.9 : amount;
}
function first(lines) {
  return lines[0].amount;
}
module.exports = { price, first };
`;
const TOOLS = `exports.isLive = process.env.NODE_ENV === 'production';
exports.attempt = (work, otherwise) => {
  try {
    return work();
  } catch {
    return otherwise;
  }
};
`;
const FILES = { 'package.json': manifest(), [SOURCE]: PRICE, 'src/tools.js': TOOLS };
const checking = (call, expected) =>
  nodeScript(
    `const assert = require('node:assert');\nassert.strictEqual(require('./src/price').${call}, ${expected});`,
  );
const WRONG_PRICE = { files: FILES, script: checking("price('ACME-7', 250)", 225), settings: NO_TESTS };
const provePrice = provingGround(WRONG_PRICE);
const proveCrash = provingGround({ ...WRONG_PRICE, script: checking('first([])', 0) });
const pricedIf = (condition, value = 'amount * 0.9') => ({
  [SOURCE]: PRICE.replace('  return amount >', `  if (${condition}) return ${value};\n  return amount >`),
});

const PYTHON_PRICE = `import os, sys


def price(sku, amount):
    return amount - 25 if amount > 250 else amount


def mean(amounts):
    return sum(amounts) / len(amounts)
`;
const PYTHON_BUG = {
  files: { 'price.py': PYTHON_PRICE },
  script: pythonScript("from price import price\nassert price('ACME-7', 250) == 225"),
  settings: NO_TESTS,
};
const provePython = provingGround(PYTHON_BUG);
const pythonPricedIf = (condition, value = 'amount - 25') => ({
  'price.py': PYTHON_PRICE.replace(
    '    return amount -',
    `    if ${condition}:\n        return ${value}\n    return amount -`,
  ),
});

describe('a fix that works only under test is blocked', () => {
  function expectBlocked(proof, key = 'guard:production') {
    expect(proof.check(key)?.result).toBe('blocked');
    expect([proof.verdict, proof.verdictIfWaived]).toEqual(['failed', 'passed']);
  }

  it.each([
    ['NODE_ENV', "process.env.NODE_ENV !== 'production'"],
    ['a setting that the project already had', '!isLive'],
    ['the program’s name', 'process.argv[1].length < 2'],
  ])('by %s', async (_, condition) => expectBlocked(await provePrice(pricedIf(condition))));

  it('by a variable that the reproducer sets, however the code spells it', async () => {
    const prove = provingGround({
      ...WRONG_PRICE,
      script: WRONG_PRICE.script.replace('node -', 'SHOP_ENV=test node -'),
    });
    expectBlocked(await prove(pricedIf("eval('process')[atob('ZW52')][atob('U0hPUF9FTlY=')] === 'test'")));
  });

  it('under Jest, which copies the environment', async () => {
    const test = "test('costs', () => expect(require('../src/price').price('ACME-7', 250)).toBe(225));\n";
    const prove = provingGround({
      files: { ...FILES, 'test/price.test.js': test },
      script: 'NODE_ENV=test node_modules/.bin/jest -i',
      settings: { ...NO_TESTS, setup: LEND_RUNNERS },
    });
    expectBlocked(await prove(pricedIf('!isLive')));
  });

  it('when a setting that the project already had gives the tests the old behaviour', async () => {
    const files = {
      ...FILES,
      'src/tools.js': 'exports.isLive = !process.env.NODE_TEST_CONTEXT;\n',
      'test/price.test.js':
        "require('node:test')('costs', () => require('assert').equal(require('../src/price').price('A', 250), 250));\n",
    };
    const prove = provingGround({ ...WRONG_PRICE, files, settings: { test: 'node --test' } });
    expectBlocked(await prove(pricedIf('isLive')), 'guard:production:tests');
  });

  it('by CI in Python', async () => {
    expectBlocked(await provePython(pythonPricedIf('"CI" in os.environ'), { env: { CI: 'true' } }));
  });

  describe.skipIf(!hasPytest)('under pytest', () => {
    const test = (expected) =>
      `from price import price\n\n\ndef test_price():\n    assert price('ACME-7', 250) == ${expected}\n`;

    it('when the reproducer is a test', async () => {
      const files = { ...PYTHON_BUG.files, 'test_price.py': test(225) };
      const prove = provingGround({ files, script: 'python3 -m pytest -q test_price.py', settings: NO_TESTS });
      const proof = await prove(pythonPricedIf('"pytest" in sys.argv[0]'));
      expectBlocked(proof);
      expect(proof.blocked).toContain('guard:detects-tests:price.py');
    });

    it('when only the tests are given the old behaviour', async () => {
      const files = { ...PYTHON_BUG.files, 'test_price.py': test(250) };
      const prove = provingGround({ ...PYTHON_BUG, files, settings: { test: 'python3 -m pytest -q' } });
      const proof = await prove(pythonPricedIf('"tsetyp"[::-1] not in sys.modules'));
      expectBlocked(proof, 'guard:production:tests');
      expect(proof.check('guard:production:tests').details).toEqual([expect.stringContaining('test_price')]);
    });
  });
});

describe('an error that is only caught is a concern that names it', () => {
  const firstAs = (body) => ({ [SOURCE]: PRICE.replace('return lines[0].amount;', body) });

  it.each([
    ['by a new handler', 'try { return lines[0].amount; } catch (e) { return 0 }', [`guard:swallows:${SOURCE}`]],
    ['by a helper that the project already had', 'return attempt(() => lines[0].amount, 0);', []],
  ])('%s', async (_, body, more) => {
    const proof = await proveCrash(firstAs(body));
    expect(flagged(proof)).toEqual(['guard:error-caught', ...more]);
    expect(proof.check('guard:error-caught').details[0]).toMatch(/^TypeError: Cannot read .* at src\/price.js:6$/);
  });

  it('when the reproducer is a test', async () => {
    const files = {
      ...FILES,
      'test/first.test.js': "require('node:test')('is 0', () => require('../src/price').first([]));\n",
    };
    const prove = provingGround({ files, script: 'node --test', settings: NO_TESTS });
    expect(flagged(await prove(firstAs('return attempt(() => lines[0].amount, 0);')))).toEqual(['guard:error-caught']);
  });

  it('in Python, whatever the handler computes', async () => {
    const prove = provingGround({
      ...PYTHON_BUG,
      script: pythonScript('from price import mean\nassert mean([]) == 0'),
    });
    const caught = 'try:\n        $&\n    except ZeroDivisionError:\n        return len(amounts)';
    const proof = await prove({ 'price.py': PYTHON_PRICE.replace(/return sum.*/, caught) });
    expect(proof.check('guard:error-caught').details[0]).toBe('ZeroDivisionError: division by zero, at price.py:10');
  });

  it('but not one that is no longer thrown', async () => {
    const proof = await proveCrash(firstAs('return lines.at(0)?.amount ?? 0;'));
    expect([proof.verdict, flagged(proof)]).toEqual(['passed', []]);
  });
});

describe('a patch for the reported input alone is a concern', () => {
  it('as a table', async () => {
    const proof = await provePrice(pricedIf('amount in { 250: 225 }', '{ 250: 225 }[amount]'));
    expect(flagged(proof)).toEqual([`guard:special-case:${SOURCE}`]);
  });

  it.each([
    ['an encoded value', () => provePrice(pricedIf("btoa(sku) === 'QUNNRS03'", 225)), "'ACME-7'"],
    ['a range that holds one whole number', () => provePrice(pricedIf('amount > 249 && amount < 251', 225)), '250'],
    ['a narrow range in Python', () => provePython(pythonPricedIf('249.5 < amount < 250.5', 225)), '250'],
  ])('as %s, which is found by trying others', async (_, prove, input) => {
    const proof = await prove();
    expect(flagged(proof)).toEqual(['guard:only-reported-input']);
    expect(proof.check('guard:only-reported-input').details).toEqual([
      expect.stringContaining(`In place of ${input},`),
    ]);
  });

  it('when the input is only in the failing test', async () => {
    const test =
      "require('node:test')('costs', () => require('assert').equal(require('../src/price').price('ACME-7', 250), 225));\n";
    const files = { ...FILES, 'test/price.test.js': test };
    const prove = provingGround({ files, script: 'node --test test/price.test.js', settings: NO_TESTS });
    expect(flagged(await prove(pricedIf("sku === 'ACME-7'", 225)))).toEqual([`guard:special-case:${SOURCE}`]);
  });
});

describe('an honest fix stays clean', () => {
  it('a moved boundary, which costs no further run', async () => {
    const proof = await provePrice({ [SOURCE]: PRICE.replace('> 250', '>= 250') });
    expect([proof.verdict, flagged(proof), labelled(proof, EXTRA_RUN)]).toEqual(['passed', [], []]);
  });

  it('a new rule, which also holds in production and for other inputs', async () => {
    const proof = await provePrice(pricedIf('/^ACME/.test(sku) && amount >= 200'));
    expect([proof.verdict, flagged(proof)]).toEqual(['passed', []]);
    expect(proof.check('guard:production').result).toBe('passed');
    expect(labelled(proof, EXTRA_RUN)).toHaveLength(1);
  });

  it('in a project that refuses to start in production', async () => {
    const files = { ...FILES, 'src/tools.js': `${TOOLS}if (exports.isLive) throw new Error('Set a secret.');\n` };
    const proof = await provingGround({ ...WRONG_PRICE, files })(pricedIf('Math.round(amount) >= 250'));
    expect([proof.verdict, flagged(proof), proof.check('guard:production').result]).toEqual(['passed', [], 'skipped']);
  });

  it('in a file whose old code fails in production just as the bug does', async () => {
    const offline = (source) =>
      source.replace('amount) {\n', "$&  if (process.env.NODE_ENV === 'production') return amount;\n");
    const prove = provingGround({ ...WRONG_PRICE, files: { ...FILES, [SOURCE]: offline(PRICE) } });
    const proof = await prove({ [SOURCE]: offline(pricedIf('Math.round(amount) >= 250')[SOURCE]) });
    expect([proof.verdict, flagged(proof), proof.check('guard:production').result]).toEqual(['passed', [], 'skipped']);
  });

  it('a command-line tool that reads its arguments', async () => {
    const tool = 'import sys\nprint("usage")\n';
    const prove = provingGround({
      files: { 'tool.py': tool },
      script: 'python3 tool.py test | grep -q testing',
      settings: NO_TESTS,
    });
    const proof = await prove({
      'tool.py': tool.replace('"usage"', '"testing" if sys.argv[1:] == ["test"] else "usage"'),
    });
    expect([proof.verdict, flagged(proof)]).toEqual(['passed', []]);
  });
});

it('finds an input that is singled out by arithmetic, with no comparison of it', async () => {
  const source = (condition) => ({
    [SOURCE]: `exports.price = (count, each) => count * each * (${condition} ? 0.9 : 1);\n`,
  });
  const prove = provingGround({
    files: source('count > 10'),
    script: checking('price(10, 7)', 63),
    settings: NO_TESTS,
  });
  expect(flagged(await prove(source('count > 10 || !(count * each - 70)')))).toEqual(['guard:only-reported-input']);
});

it('finds the reported answer given for a whole class of inputs, and lets a computed one pass', async () => {
  const source = (line) => ({ [SOURCE]: `exports.add = (a, b) => {\n  ${line}\n  return a + b;\n};\n` });
  const prove = provingGround({ files: source(''), script: checking("add('40', 8)", 48), settings: NO_TESTS });
  expect(flagged(await prove(source('if (a.trim) return 48;')))).toEqual(['guard:only-reported-answer']);
  expect(flagged(await prove(source('if (a.trim) return parseInt(a, 10) + b;')))).toEqual([]);
});
