import { describe, expect, it } from 'vitest';
import {
  CART,
  CART_TEST,
  EMPTY_TEST,
  FIXED_CART,
  FIXED_PYTHON_CART,
  manifest,
  NODE_PROJECT,
  PYTHON_PROJECT,
  TEST_HEAD,
} from '@/test/support/buggy-projects';
import { provingGround } from '@/test/support/proof';
import { Blocked } from '@/runner/job/blocked';

const [SOURCE, TEST] = ['src/cart.js', 'test/cart.test.js'];
const FIX = { [SOURCE]: FIXED_CART };
const withFiles = (files) => provingGround({ ...NODE_PROJECT, files: { ...NODE_PROJECT.files, ...files } });

describe('a wrong test command stops the job', () => {
  const prove = provingGround(NODE_PROJECT);

  it.each([
    ['no-such-runner', /`no-such-runner` exited with 127[^]*not found/],
    ['mkdir none && cd none && node --test', /finds no test/],
  ])('with its own error and run: %s', async (test, reason) => {
    const error = await prove({ ...FIX, [TEST]: CART_TEST + EMPTY_TEST }, { test }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(Blocked);
    expect(error).toMatchObject({ message: expect.stringMatching(reason), runIds: [expect.any(String)] });
  });

  it('in Python too', async () => {
    const proving = provingGround(PYTHON_PROJECT)({ 'cart.py': FIXED_PYTHON_CART }, { test: 'python3 -m unittest no' });
    await expect(proving).rejects.toThrow(/no test passes even without the patch[^]*No module named 'no'/);
  });

  it('but not if the bug is what fails the only test', async () => {
    const proveAlone = withFiles({ [TEST]: TEST_HEAD + EMPTY_TEST });
    expect(await proveAlone(FIX)).toMatchObject({ verdict: 'passed', concerns: ['suite:baseline'] });
    const useless = await proveAlone({ [SOURCE]: `// Sums a cart.\n${CART}` });
    expect(useless.failed).toEqual(['reproducer:with', 'suite:baseline']);
  });
});

describe('a test script that begins with a lint', () => {
  const scripts = { lint: '! grep -Hn "var " src/* test/*', test: 'npm run lint && node --test' };
  const SLIP = `${CART_TEST}${EMPTY_TEST}var slip;\n`;
  const settings = { test: 'npm test' };

  it('is said to stop there, with its output, and the tests are run all the same', async () => {
    const proof = await withFiles({ 'package.json': manifest({ scripts }) })({ ...FIX, [TEST]: SLIP }, settings);
    expect(proof).toMatchObject({ failed: ['commands:lint', 'suite:command'], blocked: [], concerns: [] });
    expect(proof.check('suite:command').summary).toContain('stops at `npm run lint`, before the tests');
    expect(proof.check('suite:command').details).toContain(`${TEST}:11:var slip;`);
    expect(proof.check('suite:tests').summary).toMatch(/^No test newly fails: 2 tests of 2/);
    expect(proof.check('regression_test:test').result).toBe('passed');
  });

  it('does not blame the patch for a slip that was there before', async () => {
    const files = { 'lint.sh': scripts.lint, [TEST]: `${CART_TEST}var old;\n` };
    const proof = await withFiles(files)(FIX, { test: 'sh lint.sh && node --test' });
    expect(proof).toMatchObject({ verdict: 'passed', concerns: ['regression_test:test', 'suite:command'] });
  });

  it('claims nothing about the tests where it cannot be taken apart', async () => {
    const files = { 'check.sh': `${scripts.lint} && node --test` };
    const proof = await withFiles(files)({ ...FIX, [TEST]: SLIP }, { test: 'sh check.sh' });
    expect(proof).toMatchObject({ failed: ['suite:tests'], blocked: [], concerns: ['regression_test:test'] });
    expect(proof.check('suite:tests')).toMatchObject({
      summary: expect.stringContaining('exited with 1 before it reported any test'),
      details: [`${TEST}:11:var slip;`],
    });
  });
});

it('stops at a command that cannot be run, even in a project with no test files', async () => {
  const prove = provingGround({ ...NODE_PROJECT, files: { 'src/cart.js': NODE_PROJECT.files['src/cart.js'] } });
  await expect(prove(FIX, { test: 'no-such-runner' })).rejects.toThrow(/exited with 127/);
});
