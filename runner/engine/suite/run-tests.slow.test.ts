import { describe, expect, it } from 'vitest';
import { hasPytest, LEND_RUNNERS, lendingSandbox } from '@/test/support/proof';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { runTests } from './run-tests';

async function results(files, settings) {
  const repository = createRepository();
  repository.commit('Start', files);
  const options = { settings: { setup: '', ...settings }, sandbox: lendingSandbox };
  const { value } = await withTestContext(repository.path, options, ({ workspace }) =>
    workspace.withCheckout({ commit: workspace.base }, (checkout) => runTests(workspace, checkout, { label: 'Tests' })),
  );
  return { ...value, lines: value.tests.map(({ status, id }) => `${status} ${id}`).sort() };
}

const manifest = (scripts, more = {}) => JSON.stringify({ private: true, scripts, ...more });

const SUITE = `describe('sum', () => {
  it('adds', () => {});
  it('adds', () => {});
  it('carries', () => { throw new Error('no'); });
  it.skip('rounds', () => {});
});`;
const NODE_TEST = "const { describe, it } = require('node:test');\n";
const suiteIn = (file) => [
  `failed ${file} › sum › carries`,
  `passed ${file} › sum › adds`,
  `passed ${file} › sum › adds (2)`,
  `skipped ${file} › sum › rounds`,
];
const DEAD = 'failed dead.test.js › (the file as a whole)';

describe('node:test', () => {
  it('is read through npm, whatever its reporter, with a file that dies and one that is a plain script', async () => {
    const { lines, runners } = await results(
      {
        'package.json': manifest({ test: 'node --test --test-reporter=dot' }),
        'sum.test.js': NODE_TEST + SUITE,
        'dead.test.js': "require('./missing');",
        'plain.test.js': "require('node:assert').ok(true);",
      },
      { test: 'npm test' },
    );
    expect(runners).toEqual(['node:test']);
    expect(lines).toEqual([DEAD, 'passed plain.test.js › (the file as a whole)', ...suiteIn('sum.test.js')].sort());
  });

  it('is read once when a file is run directly and prints TAP', async () => {
    const { lines } = await results({ 'sum.js': NODE_TEST + SUITE }, { test: 'node --test-reporter=tap sum.js' });
    expect(lines).toEqual(suiteIn('sum.js'));
  });

  it('leaves out the tests that a test itself runs', async () => {
    const outer = `${NODE_TEST}it('runs a fixture', () => {
      const { NODE_TEST_CONTEXT, ...env } = process.env;
      require('node:child_process').spawnSync('node', ['--test', 'fixture.js'], { env });
    });`;
    const { lines } = await results({ 'a.test.js': outer, 'fixture.js': NODE_TEST + SUITE }, { test: 'node --test' });
    expect(lines).toEqual(['passed a.test.js › runs a fixture']);
  });
});

it.each([
  ['Jest', 'jest -i', [DEAD]],
  ['Vitest', 'vitest run --globals --reporter=dot', [DEAD]],
  ['Mocha', 'mocha --reporter tap sum.test.js', []],
])('reads %s', async (runner, script, more) => {
  const files = {
    'package.json': manifest({ test: script }),
    'sum.test.js': SUITE,
    'dead.test.js': 'throw new Error();',
  };
  const { lines, runners } = await results(files, { setup: LEND_RUNNERS, test: 'npm test' });
  expect(runners).toEqual([runner]);
  expect(lines).toEqual([...more, ...suiteIn('sum.test.js')]);
});

it('reads workspaces and a chain of different runners', async () => {
  const { lines, runners } = await results(
    {
      'package.json': manifest({}, { workspaces: ['a', 'b'] }),
      'a/package.json': manifest({ test: 'node --test' }, { name: 'a' }),
      'a/x.test.js': `${NODE_TEST}it('same', () => {});`,
      'b/package.json': manifest({ test: 'mocha x.test.js' }, { name: 'b' }),
      'b/x.test.js': "it('same', () => {});",
      'tap.sh': "printf 'TAP version 13\\nok 1 - shell\\n1..1\\n'",
    },
    { setup: LEND_RUNNERS, test: 'npm test --workspaces && sh tap.sh' },
  );
  expect(runners).toEqual(['node:test', 'Mocha', 'TAP']);
  expect(lines).toEqual(['passed a/x.test.js › same', 'passed b/x.test.js › same', 'passed shell']);
});

describe('Python', () => {
  const files = {
    'api/tests/test_a.py': `import unittest
class Sum(unittest.TestCase):
    def test_adds(self): pass
    def test_carries(self): self.fail()
    @unittest.skip("later")
    def test_rounds(self): pass
`,
    'api/tests/__init__.py': '',
    'api/tests/test_dead.py': 'import missing_module\n',
  };
  const expected = (joint) => [
    `failed api/tests/test_a.py › Sum${joint}test_carries`,
    'failed api/tests/test_dead.py › (the file as a whole)',
    `passed api/tests/test_a.py › Sum${joint}test_adds`,
    `skipped api/tests/test_a.py › Sum${joint}test_rounds`,
  ];

  it('reads unittest', async () => {
    expect((await results(files, { workdir: 'api', test: 'python3 -m unittest' })).lines).toEqual(expected('.'));
  });

  if (hasPytest) {
    it('reads each pytest of a chain, and one whose PYTHONPATH is overwritten', async () => {
      const test = 'cd api; python3 -m pytest tests/test_a.py; PYTHONPATH=. python3 -m pytest tests/test_dead.py';
      expect((await results(files, { test })).lines).toEqual(expected(' › '));
    });
  }
});

describe('any other runner', () => {
  const report = (name) => `<testsuite name="s"><testcase name="${name}"/></testsuite>`;

  it('is read from the reports that it writes, and never from an old one', async () => {
    const test = `echo '${report('new')}' > out/a.xml; printf '1..1\\nnot ok 1 tap\\n' > out/b.tap`;
    const { lines } = await results({ 'out/old.xml': report('old') }, { test, testReport: 'out' });
    expect(lines).toEqual(['failed tap', 'passed s › new']);
  });

  it('or else is known by its exit code alone', async () => {
    const found = await results({ 'a.txt': '' }, { test: 'echo fine; exit 3' });
    expect(found).toMatchObject({ runners: [], tests: [], run: { exitCode: 3 } });
  });
});
