import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, vi } from 'vitest';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { coverageOf, coverReproducer, traceTests, tracingIn } from './cover';

// Inquest's own packages stand in for a project's, which spares an install.
const PACKAGES = join(dirname(fileURLToPath(import.meta.url)), '../../../node_modules');
vi.stubEnv('INQUEST_SANDBOX_PATHS', PACKAGES);

const SIGN = `function sign(number) {
  if (number < 0) {
    return 'negative';
  }
  return 'positive';
}
`;
const TYPED_SIGN = `export ${SIGN.replace('(number)', '(number: number): string')}`;
const PYTHON_SIGN = `def sign(number):
    if number < 0:
        return "negative"

    return "positive"
`;
const TESTS = `describe('sign', () => {
  it('below', () => void sign(-1));
  it('above', async () => { await null; sign(1); });
  it('broken', () => { sign(-1); throw new Error('no'); });
});`;

/** Which of the two returns ran: they are on lines 3 and 5 in every language. */
const returnsIn = (coverage, file) => [3, 5].filter((line) => coverage.get(file)?.has(line));

async function inCheckout(files, settings, work) {
  const repository = createRepository();
  repository.commit('Start', files);
  const attempt = await withTestContext(repository.path, { settings: { setup: '', ...settings } }, (context) =>
    context.workspace.withCheckout({ commit: context.workspace.base }, (checkout) => work(context, checkout)),
  );
  expect(attempt.failure).toBeUndefined();
  return attempt.value;
}

const cover = (files, script, settings = {}) =>
  inCheckout(files, settings, (context, checkout) => coverReproducer(context, checkout, { script, reportText: '' }));

describe('the coverage of a reproducer', () => {
  it('follows a module with a byte order mark, CRLF and characters outside ASCII', async () => {
    const text = `\uFEFF/* 😀 é */ export ${SIGN}`.replaceAll('\n', '\r\n');
    const coverage = await cover({ 'sign.mjs': text }, `node -e "import('./sign.mjs').then((m) => m.sign(1))"`);
    expect(returnsIn(coverage, 'sign.mjs')).toEqual([5]);
  });

  it('maps a minified build to its TypeScript source', async () => {
    const build = `${PACKAGES}/.bin/esbuild src/sign.ts --minify --sourcemap --format=cjs --outdir=dist`;
    const coverage = await cover({ 'src/sign.ts': TYPED_SIGN }, `node -e "require('./dist/sign').sign(-1)"`, { build });
    expect([...coverage.keys()]).toEqual(['src/sign.ts']);
    expect(returnsIn(coverage, 'src/sign.ts')).toEqual([3]);
  });

  it('keeps the project’s own NODE_OPTIONS', async () => {
    const files = { 'sign.cjs': `${SIGN}globalThis.sign = sign;` };
    const coverage = await cover(files, `node -e "sign(-1)"`, { env: { NODE_OPTIONS: '--require ./sign.cjs' } });
    expect(returnsIn(coverage, 'sign.cjs')).toEqual([3]);
  });

  it('sees the app that the reproducer calls', async () => {
    const server = `${SIGN}require('node:http').createServer((request, reply) => reply.end(sign(request.url === '/below' ? -1 : 1))).listen(4173);`;
    const app = { command: 'node server.cjs', ready: 'tcp://127.0.0.1:4173' };
    const coverage = await cover({ 'server.cjs': server }, `node -e "fetch('http://127.0.0.1:4173/below')"`, { app });
    expect(returnsIn(coverage, 'server.cjs')).toEqual([3]);
  });

  it('sees a Python app too', async () => {
    const server = `${PYTHON_SIGN}import socket\nlistener = socket.create_server(("127.0.0.1", 4173))\nwhile True:\n    listener.accept()[0].send(sign(1).encode())\n`;
    const app = { command: 'python3 server.py', ready: 'tcp://127.0.0.1:4173' };
    const script = `python3 -c "import socket; socket.create_connection(('127.0.0.1', 4173)).recv(9)"`;
    expect(returnsIn(await cover({ 'server.py': server }, script, { app }), 'server.py')).toEqual([5]);
  });

  it('follows Python into a thread, and still runs the project’s own sitecustomize', async () => {
    const files = { 'sign.py': PYTHON_SIGN, 'site/sitecustomize.py': 'import builtins\nbuiltins.NUMBER = -1\n' };
    const script = `python3 -c "import threading, sign; threading.Thread(target=sign.sign, args=[NUMBER]).start()"`;
    expect(returnsIn(await cover(files, script, { env: { PYTHONPATH: 'site' } }), 'sign.py')).toEqual([3]);
  });

  it('is empty for other languages', async () => {
    expect((await cover({ 'sign.sh': 'exit 1' }, 'sh sign.sh')).size).toBe(0);
  });
});

describe('the coverage of a suite', () => {
  const TIMED = { label: 'Tests', timeoutSeconds: 90 };
  const focusOn = (file) => ({ lines: { [file]: [1, 2, 5] }, words: [] });
  const suite = (files, command, work = Infinity) =>
    inCheckout(files, {}, async (context, checkout) => {
      const tracing = await tracingIn(context, checkout);
      const { result, traces } = await traceTests(tracing, { ...TIMED, command }, focusOn(Object.keys(files)[0]), work);
      const tests = traces.filter(({ test }) => test);
      const covered = await Promise.all(tests.map((trace) => coverageOf([trace], tracing.sources)));
      return { run: result.run, tests: tests.map(({ test }, at) => ({ ...test, coverage: covered[at] })) };
    });
  const unittest = `import unittest
from sign import sign
class Sign(unittest.IsolatedAsyncioTestCase):
    def test_1_below(self): sign(-1)
    async def test_2_above(self):
        await __import__("asyncio").sleep(0)
        sign(1)
    def test_3_broken(self): self.assertEqual(sign(-1), "")
`;
  it.each([
    {
      runner: 'node:test',
      command: 'node --test',
      files: {
        'sign.mjs': `export ${SIGN}`,
        'sign.test.mjs': `import { describe, it } from 'node:test';\nimport { sign } from './sign.mjs';\n${TESTS}`,
      },
    },
    {
      runner: 'Vitest',
      command: `node ${PACKAGES}/vitest/vitest.mjs run --globals`,
      files: { 'sign.ts': TYPED_SIGN, 'sign.test.ts': `import { sign } from './sign';\n${TESTS}` },
    },
    { runner: 'unittest', command: 'python3 -m unittest', files: { 'sign.py': PYTHON_SIGN, 'test_sign.py': unittest } },
  ])('is told test by test under $runner', async ({ command, files }) => {
    const [source, testFile] = Object.keys(files);
    const tests = await inCheckout(files, {}, async (context, checkout) => {
      const tracing = await tracingIn(context, checkout);
      const { traces } = await traceTests(tracing, { ...TIMED, command }, focusOn(source), Infinity);
      const describeTrace = async (trace) => [
        trace.test.file,
        trace.test.passed,
        returnsIn(await coverageOf([trace], tracing.sources), source),
      ];
      return Promise.all(traces.filter(({ test }) => test).map(describeTrace));
    });
    expect(tests).toEqual([
      [testFile, true, [3]],
      [testFile, true, [5]],
      [testFile, false, [3]],
    ]);
  });

  it('takes the later tests of a long file in groups, which miss nothing, and passes a linter by', async () => {
    const files = {
      'sign.cjs': `${SIGN}module.exports = sign;`,
      'sign.test.cjs': `for (let at = 0; at < 200; at++) require('node:test')('n' + at, () => void require('./sign.cjs')(at === 150 ? -1 : 1));`,
      'node_modules/.bin/eslint': 'process.exit(1);',
    };
    const { tests } = await suite(files, 'node node_modules/.bin/eslint && node sign.test.cjs');
    expect(tests.length).toBeLessThan(60);
    expect(tests[0]).toMatchObject({ passed: true, several: false });
    const negative = tests.filter(({ coverage }) => returnsIn(coverage, 'sign.cjs').includes(3));
    expect(negative).toMatchObject([{ file: 'sign.test.cjs', passed: true, several: true }]);
  });

  it('gives up a Python test that computes for ever, and counts only functions that the failing run entered', async () => {
    const files = {
      'sign.py': `${PYTHON_SIGN}def other():\n    return 0\n`,
      'test_sign.py': `import unittest
from sign import sign, other
class Sign(unittest.TestCase):
    def test_1_endless(self):
        while True: sign(1)
    def test_2_below(self): sign(other() - 1)
`,
    };
    const { tests } = await suite(files, 'python3 -m unittest');
    expect(tests.map(({ passed, coverage }) => [passed, [...coverage.get('sign.py')]])).toEqual([
      [false, [2, 5]],
      [true, [2, 3]],
    ]);
  });

  it.each([
    ['python3 -c "import test_sign"', 'test_sign.py', 'def test_it(): pass\nwhile True: test_it()\n'],
    [
      'node sign.test.cjs',
      'sign.test.cjs',
      `const test = require('node:test');\ntest('a', () => {});\ntest('b', () => { for (;;); });`,
    ],
  ])('stops once its work is spent, and keeps the tests that ended: %s', async (command, file, text) => {
    const { run, tests } = await suite({ [file]: text }, command, 1);
    expect(run).toMatchObject({ exitCode: null, timedOut: false });
    expect(tests[0]).toMatchObject({ file, passed: true });
  });
});
