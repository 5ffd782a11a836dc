import { expect, it } from 'vitest';
import { hasPytest, LEND_RUNNERS, lendingSandbox } from '@/test/support/proof';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { runNewTest } from './run-new-test';

/** The files whose tests were heard. */
async function heard(files: Record<string, string>, path: string, settings = {}) {
  const repository = createRepository();
  repository.commit('Start', files);
  const ran = await withTestContext(repository.path, { settings, sandbox: lendingSandbox }, ({ workspace }) =>
    workspace.withCheckout({ commit: workspace.base }, (checkout) =>
      runNewTest(workspace, checkout, { path, name: 'test_new' }, { label: 'Tests' }),
    ),
  );
  return ran.ok && ran.value.tests.map(({ file }) => file);
}

it.each([
  ['jest -i', 'b/new.test.js'],
  ['vitest run --globals', 'b/new.test.js'],
  ['mocha a b', 'b/new.test.js'],
  ['jest -i a/old', 'a/old.test.js'],
])('with `%s`, runs %s alone', async (test, file) => {
  const files = {
    'package.json': JSON.stringify({ scripts: { test } }),
    'a/old.test.js': "it('old', () => {});",
    'b/new.test.js': "it('test_new', () => {});",
  };
  expect(await heard(files, 'b/new.test.js', { setup: LEND_RUNNERS })).toEqual([file]);
});

it.each([
  ['node --test', 'b/new.test.js'],
  ['node --test a/old.test.js', 'a/old.test.js'],
])('with `%s`, which loads each file that it finds, runs %s alone', async (test, file) => {
  const files = {
    'package.json': JSON.stringify({ scripts: { test } }),
    'a/old.test.js': "require('node:test')('old', () => {});",
    'b/new.test.js': "require('node:test')('test_new', () => {});",
  };
  expect(await heard(files, 'b/new.test.js')).toEqual([file]);
});

it.runIf(hasPytest).each([
  ['a b', 'b/test_b.py'],
  ['a', 'a/test_a.py'],
])('with pytest’s paths `%s`, runs %s alone', async (paths, file) => {
  const files = {
    'pytest.ini': `[pytest]\ntestpaths = ${paths}\n`,
    'a/test_a.py': 'def test_old(): pass\n',
    'b/test_b.py': 'def test_new(): pass\n',
  };
  expect(await heard(files, 'b/test_b.py', { setup: '' })).toEqual([file]);
});
