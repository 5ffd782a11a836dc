/** @typedef {(...values: unknown[]) => unknown} Callable */

const SHOWN_AS_IS = `equal strictEqual deepEqual deepStrictEqual partialDeepStrictEqual match notEqual notStrictEqual
  notDeepEqual notDeepStrictEqual doesNotMatch ifError is not same strictSame true false`.split(/\s+/);
const CALLED = ['throws', 'doesNotThrow', 'rejects', 'doesNotReject'];
const FRAMEWORKS = ['test', 'vitest', 'mocha', 'chai', '@jest/globals', 'tape', 'tap', 'ava'];

const ignore = () => {};
/** @type {Callable} Takes any matcher, as in `expect(x).not.to.equal(y)`. */
const matchers = new Proxy(ignore, { get: (_, key) => (key === 'then' ? undefined : matchers), apply: () => matchers });
/** @param {unknown[]} values */
const bodyOf = (values) => values.findLast((value) => typeof value === 'function');

/**
 * Stand-ins for assertion and test libraries, which run each test and show what it checks in place of judging it.
 * @param {(value: unknown) => void} show
 */
export function createRecorders(show) {
  /** @param {unknown} error */
  const showError = (error) => show(`threw ${error instanceof Error ? error.name : typeof error}`);
  /** @param {unknown} subject */
  function showOutcome(subject) {
    try {
      const value = typeof subject === 'function' ? subject() : subject;
      return value instanceof Promise ? value.then(show, showError) : show(value);
    } catch (error) {
      return showError(error);
    }
  }

  let queue = Promise.resolve();
  /** @type {Callable} */
  const enqueue = (...values) => void (queue = queue.then(() => bodyOf(values)?.(assert)));
  /** @type {Callable} */
  const group = (...values) => bodyOf(values)?.(assert);
  /** @type {Callable} */
  const truth = (value) => show(Boolean(value));

  /** @type {Callable} Also what a test is handed: `t` in some frameworks, `done` in others. */
  const assert = Object.assign(truth.bind(null), {
    ...Object.fromEntries([...SHOWN_AS_IS.map((name) => [name, show]), ...CALLED.map((name) => [name, showOutcome])]),
    ...{ ok: truth, notOk: truth, truthy: truth, falsy: truth, test: group, end: ignore, plan: ignore },
    fail: () => show('failed'),
    AssertionError: class AssertionError extends Error {},
  });
  Object.assign(assert, { strict: assert });

  /** @type {Callable} */
  const expect = (subject) => (showOutcome(subject), matchers);
  const setUp = { before: enqueue, beforeAll: enqueue, beforeEach: enqueue };
  const tearDown = { after: ignore, afterAll: ignore, afterEach: ignore };
  const globals = { test: enqueue, it: enqueue, describe: group, suite: group, expect, ...setUp, ...tearDown };
  const framework = Object.assign(enqueue.bind(null), globals, { assert });
  /** @type {Record<string, object>} */
  const stubs = { assert, 'assert/strict': assert, ...Object.fromEntries(FRAMEWORKS.map((name) => [name, framework])) };
  return { stubs, globals };
}
