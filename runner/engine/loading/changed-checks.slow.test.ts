import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { optionOf } from '@/test/support/jobs';
import { hasPytest } from '@/test/support/proof';
import { createRepository } from '@/test/support/repository';
import { reproduced } from '@/test/support/reproduced';

async function bugIn(files, command) {
  const repository = createRepository();
  const since = repository.commit('Start', files);
  const env = { PYTEST_DISABLE_PLUGIN_AUTOLOAD: '1', PYTHONDONTWRITEBYTECODE: '1' };
  const { job, reproducer } = await reproduced(repository, `#!/bin/sh\n${command} || exit 1\n`, {}, { env });
  const reset = () => repository.git('reset', '-q', '--hard', since);
  return {
    /** What the watch reads after one commit on top of the bug. */
    async watched(change, more = {}) {
      reset();
      repository.commit('Change', change);
      const cases = [
        { issueId: randomUUID(), reproducer: { ...reproducer, ...more }, reportText: '', watchedOn: null },
      ];
      return (await job('watch', { cases })).result.readings[0].reading;
    },
    rechecked: async () => (await job('recheck', { was: 'present', since })).result,
    approving: (change) => (reset(), { approved: { patch: repository.patchFor(change), provenOn: since } }),
    async objections(change) {
      reset();
      const option = optionOf(repository.patchFor(change));
      const { all } = await job('prove', { option, causeFile: null, scope: null });
      return all('check').flatMap(({ check: { rule, key, result } }) =>
        rule === 'reproducer' && result !== 'passed' ? `${result} ${key}` : [],
      );
    },
  };
}

const CONCERN = ['concern reproducer:changed-check'];

test('a change to the script that a reproducer runs is no fix, unless a person approved it', async () => {
  const check = (value) => ({
    'tools/total.js': `require('node:assert').strictEqual(require('..').total(), ${value});\n`,
  });
  const bug = await bugIn(
    { 'index.js': 'exports.total = () => 5;\n', 'tools/want.json': '4', ...check("require('./want.json')") },
    'node tools/total.js',
  );
  const gutted = { 'tools/total.js': "require('..').total();\n" };
  for (const change of [{ 'tools/want.json': '5' }, check(5), gutted]) expect(await bug.watched(change)).toBe('broken');
  expect(await bug.rechecked()).toMatchObject({ runIds: [], turn: null });
  expect(await bug.objections(gutted)).toEqual(CONCERN);
  expect(await bug.watched(check(5), bug.approving(check(5)))).toBe('absent');

  const fixedToo = { 'index.js': 'exports.total = () => 4;\n', ...check(4) };
  expect(await bug.watched(fixedToo)).toBe('absent');
  expect(await bug.objections(fixedToo)).toEqual([]);
});

test('a shell script that checks by hand is known by its name', async () => {
  const bug = await bugIn({ 'price.sh': 'echo 5\n', 'check.sh': 'test "$(sh price.sh)" = 4\n' }, 'sh check.sh');
  expect(await bug.watched({ 'check.sh': 'test -n "$(sh price.sh)"\n' })).toBe('broken');
  expect(await bug.watched({ 'price.sh': 'echo 4\n' })).toBe('absent');
});

test('a program with such a name that looks at no other code is the product', async () => {
  const bug = await bugIn({ 'verify.sh': 'echo 5\n' }, 'test "$(sh verify.sh)" = 4');
  expect(await bug.watched({ 'verify.sh': 'echo 4\n' })).toBe('absent');
});

test('a program that asserts is fixed by a change to its code, and not by the loss of its assertion', async () => {
  const app = (body, items = '') => ({
    'app.py': `def mean(items):\n${body}    return sum(items) / max(len(items), 1)\nprint(mean([${items}]))\n`,
  });
  const ASSERTS = '    assert len(items) > 0\n';
  const bug = await bugIn(app(ASSERTS), 'python3 app.py');
  const guarded = app(`    if not items:\n        return 0\n${ASSERTS}`);
  expect(await bug.watched(app(''))).toBe('broken');
  expect(await bug.watched(app(ASSERTS, 1))).toBe('absent');
  expect(await bug.watched(guarded)).toBe('absent');
  expect(await bug.objections(guarded)).toEqual([]);
});

test.runIf(hasPytest)(
  'a new mock or a wider tolerance is no fix, and one in a library that only tests import is',
  async () => {
    const kit = (size) => ({ 'kit.py': `SIZE = ${size}\ndef total():\n    return SIZE\n` });
    const near = (factor) => ({ 'near.py': `def near(a, b, limit):\n    return abs(a - b) < limit * ${factor}\n` });
    const bug = await bugIn(
      {
        ...kit(5),
        ...near(1),
        'limits.py': 'SLACK = 0.1\n',
        'tests/test_sums.py':
          'import kit\nfrom limits import SLACK\nfrom near import near\ndef test_total():\n    assert near(kit.total(), 4, SLACK)\n',
      },
      'python3 -m pytest -q -p no:cacheprovider',
    );
    const mock = { 'tests/conftest.py': 'import kit\nkit.total = lambda: 4\n' };
    const wider = { 'limits.py': 'SLACK = 2\n' };
    for (const change of [mock, wider, near(20)]) expect(await bug.watched(change)).toBe('broken');
    expect(await bug.watched({ ...kit(4), 'tests/conftest.py': '' })).toBe('absent');
    expect(await bug.objections(mock)).toEqual(['blocked reproducer:without-fix']);
    expect(await bug.objections(wider)).toEqual(CONCERN);
  },
);

test('a check is followed through a package script, and a module that merely has such a name is none', async () => {
  const verify = (total) => ({ 'lib/verify.js': `exports.total = () => ${total};\n` });
  const files = {
    ...verify(5),
    'package.json': '{"scripts":{"check":"node smoke.js"}}',
    'smoke.js': "if (require('./lib/verify').total() !== 4) process.exit(1);\n",
  };
  const bug = await bugIn(files, 'npm run -s check');
  expect(await bug.watched({ 'smoke.js': '' })).toBe('broken');
  expect(await bug.watched(verify(4))).toBe('absent');
});

test('a constant that is all that a test looks at is its subject', async () => {
  const check = "require('node:test')('rate', () => require('node:assert').equal(require('../rates').RATE, 4));\n";
  const bug = await bugIn({ 'rates.js': 'exports.RATE = 5;\n', 'test/all.test.js': check }, 'node --test');
  expect(await bug.watched({ 'rates.js': 'exports.RATE = 4;\n' })).toBe('absent');
});
