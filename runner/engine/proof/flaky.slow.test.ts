import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { passesNeeded } from '@/lib/domain/investigation/reproduction';
import { CART_TEST, EMPTY_TEST, FIXED_CART, NODE_PROJECT } from '@/test/support/buggy-projects';
import { provingGround } from '@/test/support/proof';

const FIX = { 'src/cart.js': FIXED_CART };

/** Luck that a test can rely on: a local server that tells each caller how many have asked the same before. */
async function counter() {
  const asked = new Map();
  const server = createServer(({ url }, response) => {
    asked.set(url, (asked.get(url) ?? 0) + 1);
    response.end(String(asked.get(url)));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close());
  return (what) => `fetch('http://127.0.0.1:${server.address().port}/' + ${what}).then((reply) => reply.json())`;
}

it('lists a flaky test and one that already failed, and blames the patch for neither', async () => {
  const turn = await counter();
  const test = `${CART_TEST}
    test('is unlucky once', async () => assert.ok(total([]) !== 0 || (await ${turn('total([])')}) > 1));
    test('never worked', () => assert.fail());
    ${EMPTY_TEST}`;
  const files = { ...NODE_PROJECT.files, 'test/cart.test.js': test };
  const proof = await provingGround({ ...NODE_PROJECT, files })(FIX, { network: true });
  expect(proof).toMatchObject({ verdict: 'passed', concerns: ['suite:flaky'] });
  expect(proof.check('suite:flaky').details).toEqual([expect.stringContaining('is unlucky once')]);
  expect(proof.check('suite:already-failing').details).toEqual(['test/cart.test.js › never worked']);
  expect(proof.check('regression_test:test').summary).toMatch(/^1 existing test/);
});

it('repeats an intermittent reproducer, so that a lucky pass is not enough', async () => {
  const turn = await counter();
  const frequency = { failures: 7, total: 10 };
  const script = `node -e "const { total } = require('./src/cart');
    ${turn('String(total).length')}.then((n) => process.exit(n % 3 === 0 && total([]) !== 0 ? 1 : 0))"`;
  const prove = provingGround({ ...NODE_PROJECT, script, frequency, settings: { test: '', network: true } });
  const fixed = await prove(FIX);
  expect(fixed.verdict).toBe('passed');
  expect(fixed.check('reproducer:with').runIds).toHaveLength(passesNeeded(frequency));
  const lucky = await prove({ 'src/cart.js': FIXED_CART.replace('return 0', 'return undefined') });
  expect(lucky.failed).toEqual(['reproducer:with']);
});
