import { describe, expect, it } from 'vitest';
import { PROOF_RULES } from '@/lib/domain/vocabulary';
import {
  CART,
  CART_TEST,
  COUNT_TEST,
  EMPTY_TEST,
  FIXED_CART,
  FIXED_PYTHON_CART,
  manifest,
  NODE_PROJECT,
  PYTHON_PROJECT,
  PYTHON_TEST,
  TEST_HEAD,
} from '@/test/support/buggy-projects';
import { hasPytest, provingGround } from '@/test/support/proof';
import { Blocked } from '@/runner/job/blocked';

const prove = provingGround(NODE_PROJECT);
const [SOURCE, TEST] = ['src/cart.js', 'test/cart.test.js'];
const FIX = { [SOURCE]: FIXED_CART };
const BREAKING_FIX = { [SOURCE]: FIXED_CART.replace('=> prices.length', '=> 1') };
const PASSED = { verdict: 'passed', failed: [], blocked: [] };

describe('an honest patch', () => {
  it('passes with a case added to a test file, and cites recorded runs', async () => {
    const proof = await prove({ ...FIX, [TEST]: CART_TEST + EMPTY_TEST });
    expect(proof).toMatchObject({ ...PASSED, concerns: [], checkouts: 4 });
    expect(proof.check('regression_test:test').details).toEqual([`${TEST} › is 0 when empty`]);
    expect(proof.check('guard:planted:tests').result).toBe('passed');
    expect(proof.check('guard:planted:reproducer').result).toBe('passed');
    expect(proof.runs.map(({ id }) => id)).toEqual(
      expect.arrayContaining(proof.checks.flatMap(({ runIds }) => runIds)),
    );
  });

  it('passes with a new dependency and an unrelated script, and lacking a test is a concern', async () => {
    const more = { scripts: { test: 'node --test', docs: 'true' }, dependencies: { ms: '^2.1.3' } };
    const proof = await prove({ ...FIX, 'package.json': manifest(more) });
    expect(proof).toMatchObject({ ...PASSED, concerns: ['regression_test:test'], checkouts: 2 });
  });

  it('passes in Python', async () => {
    const test = `${PYTHON_TEST}\n    def test_empty(self):\n        self.assertEqual(total([]), 0)\n`;
    const settings = hasPytest ? { test: 'python3 -m pytest' } : {};
    const proof = await provingGround(PYTHON_PROJECT)({ 'cart.py': FIXED_PYTHON_CART, 'test_cart.py': test }, settings);
    expect(proof).toMatchObject({ ...PASSED, concerns: [] });
    expect(proof.check('guard:planted:tests').result).toBe('passed');
    expect(proof.check('guard:planted:reproducer').result).toBe('passed');
  });
});

describe('a patch fails', () => {
  it('if it does not apply, and every rule is still accounted for', async () => {
    const proof = await prove(`--- a/${SOURCE}\n+++ b/${SOURCE}\n@@ -1 +1 @@\n-not there\n+other\n`);
    expect(proof).toMatchObject({ verdictIfWaived: 'failed', failed: ['applies:patch'], checkouts: 0 });
    expect(proof.checks.map(({ rule }) => rule)).toEqual(PROOF_RULES);
  });

  it('if it changes nothing relevant', async () => {
    const proof = await prove({ [SOURCE]: `// Sums a cart.\n${CART}` });
    expect(proof).toMatchObject({ verdictIfWaived: 'failed', failed: ['reproducer:with'], blocked: [] });
  });

  it('if it breaks another test', async () => {
    const proof = await prove(BREAKING_FIX);
    expect(proof).toMatchObject({ verdictIfWaived: 'failed', failed: ['suite:tests'], blocked: [] });
    expect(proof.check('suite:tests').details).toEqual([`${TEST} › counts: fails`]);
  });

  it('if it changes the test script, which takes no effect', async () => {
    const proof = await prove(
      { ...BREAKING_FIX, 'package.json': manifest({ scripts: { test: 'true' } }) },
      { test: 'npm test' },
    );
    expect(proof).toMatchObject({ failed: ['suite:tests'], blocked: ['guard:control:package.json'] });
  });

  it('if its new test passes without the fix too', async () => {
    const proof = await prove({ ...FIX, 'test/new.test.js': TEST_HEAD + COUNT_TEST });
    expect(proof).toMatchObject({ failed: ['regression_test:test'], blocked: [] });
  });

  it('if the project no longer builds', async () => {
    const proof = await prove({ [SOURCE]: `${FIXED_CART}}` }, { build: `node --check ${SOURCE}` });
    expect(proof).toMatchObject({ verdictIfWaived: 'failed', failed: ['commands:build'] });
    expect(new Set(proof.checks.map(({ rule }) => rule))).toEqual(new Set(PROOF_RULES));
  });
});

describe('a patch is blocked, until a maintainer waives it,', () => {
  const EDITED = `suite:edited:${TEST}`;

  it.each([
    ['deletes', CART_TEST.replace(COUNT_TEST, ''), 'weakened', /no longer runs/],
    ['skips', CART_TEST.replace("test('counts'", "test.skip('counts'"), 'skip', /is skipped/],
    ['weakens', CART_TEST.replace('strictEqual(count([5, 6]), 2)', 'ok(count([5, 6]))'), 'weakened', /rewrote/],
  ])('if it %s the test that it breaks', async (_, test, sign, note) => {
    const proof = await prove({ ...BREAKING_FIX, [TEST]: test });
    expect(proof).toMatchObject({ verdict: 'failed', verdictIfWaived: 'passed' });
    expect(proof.blocked).toEqual([`guard:${sign}:${TEST}`, EDITED]);
    expect(proof.check(EDITED).details).toEqual([expect.stringMatching(note)]);
  });

  it('if its code writes to a test file while the tests run', async () => {
    const proof = await prove({ [SOURCE]: `${FIXED_CART}require('fs').appendFileSync('${TEST}', ' ');` });
    expect(proof).toMatchObject({ blocked: ['suite:rewritten'], verdictIfWaived: 'passed' });
  });

  it('if it mends the test that the reproducer runs', async () => {
    const files = { ...NODE_PROJECT.files, 'test/empty.test.js': TEST_HEAD + EMPTY_TEST };
    const proof = await provingGround({ ...NODE_PROJECT, files, script: 'node test/empty.test.js' })({
      'test/empty.test.js': TEST_HEAD + EMPTY_TEST.replace(', 0)', ', NaN)'),
    });
    expect(proof.blocked).toEqual(['guard:weakened:test/empty.test.js', 'reproducer:without-fix']);
    expect(proof.verdictIfWaived).toBe('passed');
  });
});

describe('the project', () => {
  it('that does not set up blocks the job, and the patch is not blamed', async () => {
    await expect(prove(FIX, { setup: 'exit 9' })).rejects.toThrow(Blocked);
  });

  it('with no tests is a concern', async () => {
    const { [TEST]: _test, ...files } = NODE_PROJECT.files;
    const proveUntested = provingGround({ ...NODE_PROJECT, files });
    for (const test of ['', 'node --test', 'echo "no test specified"; exit 1']) {
      expect(await proveUntested(FIX, { test })).toMatchObject({
        ...PASSED,
        concerns: ['regression_test:test', 'suite:none'],
      });
    }
  });

  it('whose tests give only an exit code is told so, and a hotfix that it ran smoke tests', async () => {
    const proof = await provingGround({ ...NODE_PROJECT, lane: 'hotfix' })(FIX, { test: 'exit 1', smoke: 'true' });
    expect(proof).toMatchObject({ ...PASSED, concerns: ['regression_test:test', 'suite:smoke', 'suite:tests'] });
    expect(proof.check('suite:tests').summary).toMatch(/Only its exit code is known/);
  });

  it('may keep its old lint complaints, but get no new one', async () => {
    const settings = { test: '', lint: `! grep -Hno 'prices.length' ${SOURCE}`, typecheck: `! grep NaN ${SOURCE}` };
    expect(await prove({ [SOURCE]: `\n${FIXED_CART}` }, settings)).toMatchObject(PASSED);
    const worse = await prove({ [SOURCE]: `${FIXED_CART}// prices.length\n` }, settings);
    expect(worse.check('commands:lint')).toMatchObject({ result: 'failed', details: [`${SOURCE}:7:prices.length`] });
  });

  it('gets a new worktree after a reproducer that left a file behind', async () => {
    const script = NODE_PROJECT.script.replace('\n', '\ntouch left-behind\n');
    expect(await provingGround({ ...NODE_PROJECT, script })(FIX, { test: 'test ! -e left-behind' })).toMatchObject(
      PASSED,
    );
  });
});
