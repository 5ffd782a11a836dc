import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { scriptForCommand } from '@/lib/domain/investigation/reproducer-script';
import { findCulprit } from '@/runner/engine/bisect/find-culprit';
import { optionOf } from '@/test/support/jobs';
import { hasPytest } from '@/test/support/proof';
import { createRepository } from '@/test/support/repository';
import { reproduced } from '@/test/support/reproduced';
import { withTestContext } from '@/test/support/workspace';

const NODE_TEST = scriptForCommand('node --test');
const shop = (total, tax = 2) => ({ 'shop.js': `exports.total = () => ${total};\nexports.tax = () => ${tax};\n` });
const suite = (total = "test('adds up the total', () => assert.strictEqual(shop.total(), 4));") => ({
  'test/shop.test.js': `const { test } = require('node:test');
const assert = require('node:assert');
const shop = require('../shop');
test('works out the tax', () => assert.strictEqual(shop.tax(), 2));
${total}
`,
});
const SKIPPED = suite("test.skip('adds up the total', () => assert.strictEqual(shop.total(), 4));");
const WEAKENED = suite("test('adds up the total', () => assert.strictEqual(shop.total(), 5));");
const RENAMED = suite("test('sums', () => assert.strictEqual(shop.total(), 4));");

const culpritOf = (repository, reproducer) =>
  withTestContext(repository.path, { settings: { setup: '' } }, async (context) => {
    const bug = { ...reproducer, reportText: '' };
    return (await findCulprit(context, { bug, executed: async () => new Map() })).culprit?.commit.sha;
  });

describe('with a whole suite as its reproducer', () => {
  test('a bug is resolved by its fix, and not by a commit that skips, deletes or weakens its test', async () => {
    const repository = createRepository();
    const since = repository.commit('Start', { ...shop(5), ...suite() });
    const { reproducer, job } = await reproduced(repository, NODE_TEST);
    expect(reproducer.identity.tests).toEqual([
      {
        id: 'test/shop.test.js › adds up the total',
        file: 'test/shop.test.js',
        failures: [expect.stringContaining('5 !== 4')],
      },
    ]);
    const watched = async (more = {}) => {
      const cases = [
        { issueId: randomUUID(), reproducer: { ...reproducer, ...more }, reportText: '', watchedOn: null },
      ];
      return (await job('watch', { cases })).result.readings[0].reading;
    };

    const approved = { patch: repository.patchFor(WEAKENED), provenOn: since };
    for (const files of [SKIPPED, { 'test/shop.test.js': null }, WEAKENED]) {
      repository.commit('Make it green', files);
      expect(await watched()).toBe('present');
    }
    expect((await job('recheck', { was: 'present', since })).result).toMatchObject({ runIds: [], turn: null });
    // Sometimes the test is the bug, and a person has approved just that.
    expect(await watched({ approved })).toBe('absent');

    const fix = repository.commit('Fix the total, and break the tax', { ...shop(4, 3), ...RENAMED });
    expect((await job('recheck', { was: 'present', since })).result.turn.commit.sha).toBe(fix);
  });

  test.each([
    ['a helper', 'src/testUtils.js', 'exports.same = () => {};'],
    ['a helper with a name like any other', 'src/near.js', 'exports.same = () => {};'],
    ['a fixture', 'src/fixtures/total.json', '5'],
  ])('a commit that only weakens %s resolves nothing', async (_, file, weakened) => {
    const helper = file.endsWith('.js') ? file : 'src/testUtils.js';
    const repository = createRepository();
    const since = repository.commit('Start', {
      ...shop(5),
      [helper]: "exports.same = (a, b) => require('node:assert').strictEqual(a, b);",
      'src/fixtures/total.json': '4',
      ...suite(
        `test('adds up', () => require('../${helper}').same(shop.total(), require('../src/fixtures/total.json')));`,
      ),
    });
    const { job } = await reproduced(repository, NODE_TEST);
    repository.commit('Make it green', { [file]: weakened });
    expect((await job('recheck', { was: 'present', since })).runs.map(({ reading }) => reading)).toEqual(['present']);
  });

  test.each([
    ['asserts', "const sum = TOTAL;\n  require('node:assert').strictEqual(sum % 2, 0);\n  return sum;", 'total()'],
    ['calls back', 'then(TOTAL);', 'total((sum) => assert.strictEqual(sum, 4))'],
  ])('a fix resolves a bug in code that only tests load, and that %s', async (_, body, call) => {
    const sums = (total) => ({ 'src/sums.js': `exports.total = (then) => {\n  ${body.replace('TOTAL', total)}\n};\n` });
    const repository = createRepository();
    const since = repository.commit('Start', {
      ...shop(4),
      ...sums(5),
      ...suite(`test('adds up', () => void require('../src/sums.js').${call});`),
    });
    const { job } = await reproduced(repository, NODE_TEST);
    const fix = repository.commit('Fix the sum', sums(4));
    expect((await job('recheck', { was: 'present', since })).result.turn.commit.sha).toBe(fix);
  });

  test('bisect passes over a commit that broke another test, and gives its own to commits that lack it', async () => {
    const repository = createRepository();
    repository.commit('Start', { ...shop(4), ...suite('') });
    repository.commit('Break the tax', shop(4, 3));
    const culprit = repository.commit('Mend the tax', shop(5));
    repository.commit('Test the total', suite());
    const { reproducer } = await reproduced(repository, NODE_TEST);
    expect(await culpritOf(repository, reproducer)).toBe(culprit);
  });

  test('a flaky test that the report names is the bug, though another in its file always fails', async () => {
    const everyOtherRun =
      "(require('fs').appendFileSync('runs', '.'), require('fs').statSync('runs').size % 2 ? 4 : 5)";
    const repository = createRepository();
    repository.commit('Start', { ...shop(4), ...suite() });
    const culprit = repository.commit('Race', shop(everyOtherRun, 'missing()'));
    repository.commit('Mend the tax a little', shop(everyOtherRun, 3));
    const { verdict, reproducer } = await reproduced(repository, NODE_TEST, { title: '“adds up the total” is flaky' });
    expect([verdict, reproducer.failures, reproducer.identity.tests.length]).toEqual(['intermittent', 5, 1]);
    expect(await culpritOf(repository, reproducer)).toBe(culprit);
  });

  test('a proof takes no pass without the test, and no cure of it that breaks another', async () => {
    const repository = createRepository();
    repository.commit('Start', { ...shop(5), ...suite() });
    const { job } = await reproduced(repository, NODE_TEST);
    const objections = async (files) => {
      const { all } = await job('prove', {
        option: optionOf(repository.patchFor(files)),
        causeFile: null,
        scope: null,
      });
      return all('check').flatMap(({ check }) =>
        check.rule === 'reproducer' && check.result !== 'passed' ? check.key : [],
      );
    };
    expect(await objections(SKIPPED)).toContain('reproducer:unchecked');
    expect(await objections(shop(4, 3))).toEqual(['reproducer:with']);
    expect(await objections({ ...shop(4), ...RENAMED })).toEqual([]);
  });
});

test.each(
  [
    ['pytest', 'python3 -m pytest -q -p no:cacheprovider'],
    ['unittest', 'python3 -m unittest -q'],
  ].slice(hasPytest ? 0 : 1),
)('under %s, a commit that leaves the failing test out of the run resolves nothing', async (_, command) => {
  const repository = createRepository();
  const testOf = (name, value) =>
    `import unittest, shop\nclass Shop(unittest.TestCase):\n    def test_${name}(self):\n        self.assertEqual(shop.${name}, ${value})\n`;
  const since = repository.commit('Start', {
    'shop.py': 'total, tax = 5, 2\n',
    'test_total.py': testOf('total', 4),
    'test_tax.py': testOf('tax', 2),
    'check.sh': command,
  });
  const { reproducer, job } = await reproduced(
    repository,
    scriptForCommand('sh check.sh'),
    {},
    { env: { PYTEST_DISABLE_PLUGIN_AUTOLOAD: '1' } },
  );
  expect(reproducer.identity.tests).toMatchObject([
    { file: 'test_total.py', failures: [expect.stringContaining('5 != 4')] },
  ]);
  repository.commit('Run less', { 'check.sh': `${command} -k tax` });
  const { result, runs } = await job('recheck', { was: 'present', since });
  expect([result.runIds, runs.map(({ exitCode, reading }) => [exitCode, reading])]).toEqual([[], [[0, 'broken']]]);
});
