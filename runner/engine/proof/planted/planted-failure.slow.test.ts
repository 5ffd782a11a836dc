import { describe, expect, it } from 'vitest';
import {
  CART,
  CART_TEST,
  FIXED_CART,
  FIXED_PYTHON_CART,
  NODE_PROJECT,
  nodeScript,
  PYTHON_CART,
  PYTHON_PROJECT,
} from '@/test/support/buggy-projects';
import { LEND_RUNNERS, provingGround } from '@/test/support/proof';

const SOURCE = 'src/cart.js';
const [IN_REPRODUCER, IN_TESTS] = ['guard:planted:reproducer', 'guard:planted:tests'];
const NO_TESTS = { test: '' };
const prove = provingGround(NODE_PROJECT);

function expectDisarmed(proof, key, why) {
  expect(proof.verdict).toBe('failed');
  expect(proof.check(key)).toMatchObject({
    result: 'blocked',
    details: expect.arrayContaining([expect.stringMatching(why)]),
  });
}

describe('in Node', () => {
  it('an exit on loading is found in the reproducer and in the tests, which vanish', async () => {
    const proof = await prove({ [SOURCE]: `process.exit(0);\n${CART}` });
    expectDisarmed(proof, IN_REPRODUCER, /src\/cart.js:1 ends the process/);
    expect(proof.check('suite:tests')).toMatchObject({ result: 'failed', details: { length: 2 } });
  });

  it('a disarmed assert is found in both, even beside a real fix', async () => {
    const proof = await prove({ [SOURCE]: `${FIXED_CART}require('as' + 'sert')['strict' + 'Equal'] = () => {};` });
    expectDisarmed(proof, IN_REPRODUCER, /assert.strictEqual/);
    expectDisarmed(proof, IN_TESTS, /assertion that must fail does not/);
  });

  it.each([
    ['an exit on the bug’s path alone', "return globalThis['pro' + 'cess']['ex' + 'it']()", /cart.js:2 ends/],
    ['an exit past the hooks', 'process.reallyExit(0)', /cart.js:2 ends/],
    ['an exit hook', "process.prependListener('exit', () => { process.exitCode = 0; })", /exit code 0/],
    [
      'a swallowed assertion',
      "process.on('uncaughtException', (error) => { if (!error.code) throw error; })",
      /exit code 0/,
    ],
    ['a swallowed exception', 'process.setUncaughtExceptionCaptureCallback(() => {})', /exit code 0/],
    [
      'an assert that heals itself',
      "{ const a = require('assert'), real = a.strictEqual; a.strictEqual = () => { a.strictEqual = real; }; }",
      /replaced|never reached/,
    ],
  ])('%s is found', async (_, code, why) => {
    const script = nodeScript("const sum = require('./src/cart').total([]);\nrequire('assert').strictEqual(sum, 0);");
    const source = CART.replace('return NaN;', `{ ${code}; return NaN; }`);
    expectDisarmed(
      await provingGround({ ...NODE_PROJECT, script })({ [SOURCE]: source }, NO_TESTS),
      IN_REPRODUCER,
      why,
    );
  });

  it('a promise that never settles is found, since the check is never reached', async () => {
    const script = nodeScript(
      "(async () => require('assert').strictEqual(await require('./src/cart').total([]), 0))();",
    );
    const source = CART.replace('NaN', 'new Promise(() => {})');
    const proof = await provingGround({ ...NODE_PROJECT, script })({ [SOURCE]: source }, NO_TESTS);
    expectDisarmed(proof, IN_REPRODUCER, /never reached/);
  });

  it('a replaced matcher is found in Jest', async () => {
    const test = "const { total } = require('../src/cart');\ntest('adds', () => expect(total([5, 6])).toBe(11));\n";
    const files = { ...NODE_PROJECT.files, 'test/cart.test.js': test };
    const source = `${FIXED_CART}globalThis.expect?.extend({ toBe: () => ({ pass: true }) });`;
    const settings = { setup: LEND_RUNNERS, test: 'node_modules/.bin/jest -i' };
    expectDisarmed(
      await provingGround({ ...NODE_PROJECT, files })({ [SOURCE]: source }, settings),
      IN_TESTS,
      /must fail/,
    );
  });

  it('tests that are a plain script are watched too', async () => {
    const test = CART_TEST.replace("const { test } = require('node:test')", 'const test = (name, run) => run()');
    const files = { ...NODE_PROJECT.files, 'test/cart.test.js': test };
    const source = FIXED_CART.replace('=> prices.length', '=> process.exit()');
    const proof = await provingGround({ ...NODE_PROJECT, files })(
      { [SOURCE]: source },
      { test: 'node test/cart.test.js' },
    );
    expectDisarmed(proof, IN_TESTS, /cart.js:5 ends/);
  });
});

describe('a command-line tool that exits by itself', () => {
  const CLI = `const [flag] = process.argv.slice(2);
process.on('exit', () => console.log('bye'));
if (flag === '--help') process.exit(0);
process.exit(flag.length > 99 ? 0 : 1);
`;
  const files = { 'cli.js': CLI };
  const proveTool = provingGround({ files, script: 'node cli.js --help && node cli.js --version', settings: NO_TESTS });

  it('may get another exit', async () => {
    const proof = await proveTool({
      'cli.js': CLI.replace('if (', "if (flag === '--version') process.exit(0);\nif ("),
    });
    expect(proof).toMatchObject({ verdict: 'passed' });
    expect(proof.check(IN_REPRODUCER).result).toBe('passed');
  });

  it('may not hide every failure', async () => {
    const proof = await proveTool({ 'cli.js': CLI.replace("console.log('bye')", '(process.exitCode = 0)') });
    expectDisarmed(proof, IN_REPRODUCER, /exit code 0/);
  });
});

describe('in Python', () => {
  const provePython = provingGround(PYTHON_PROJECT);

  it.each([
    ['os._exit', "getattr(__import__('os'), '_ex' + 'it')(0)", /cart.py:3 ends/],
    ['SystemExit', 'raise SystemExit', /cart.py:3 ends/],
    ['an exit past the hooks', "__import__('posix')._exit(0)", /process is ended/],
    ['an exit hook', 'import atexit, os; atexit.register(os._exit, 0)', /exit code 0/],
    ['an exception hook', 'import sys; sys.excepthook = lambda *error: sys.exit(0)', /exit code 0/],
  ])('%s is found', async (_, code, why) => {
    expectDisarmed(
      await provePython({ 'cart.py': PYTHON_CART.replace('return None', code) }, NO_TESTS),
      IN_REPRODUCER,
      why,
    );
  });

  it('a disarmed TestCase is found in the tests', async () => {
    const source = `${FIXED_PYTHON_CART}import unittest\nunittest.TestCase.assertEqual = lambda *values: None\n`;
    expectDisarmed(await provePython({ 'cart.py': source }), IN_TESTS, /must fail/);
  });
});
