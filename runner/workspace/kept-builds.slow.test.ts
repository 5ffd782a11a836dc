import { readdirSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { createRepository, temporaryFolder } from '@/test/support/repository';
import { withTestCheckout } from '@/test/support/workspace';
import { detectSandbox } from './detect-sandbox';

const sandbox = await detectSandbox();

function notesAccess() {
  const folder = temporaryFolder();
  utimesSync(folder, 0, new Date());
  readdirSync(folder);
  return statSync(folder).atimeMs > 0;
}

describe.runIf(sandbox.kind !== 'none')('a build', () => {
  const build = 'echo $(cat a.txt) $MODE $KEY $(git describe --tags 2>/dev/null) > built';
  function project() {
    const [repository, dataDir] = [createRepository(), temporaryFolder()];
    repository.commit('Start', { 'a.txt': 'one\n' });
    /** In a job of its own: what was built, and how many builds that took. */
    const built = ({ settings, ...options } = {}, command = 'cat built; echo spoilt > built') =>
      withTestCheckout(
        repository.path,
        { dataDir, settings: { build, ...settings }, ...options },
        async ({ sh, events }) => [
          (await sh(command)).stdout.trim(),
          events.filter(({ run }) => run?.label === 'Build').length,
        ],
      );
    return { repository, built };
  }

  it('serves later jobs, but only for its own tree, and never holds what a run wrote', async () => {
    const { repository, built } = project();
    const patch = repository.patchFor({ 'a.txt': 'two\n' });
    expect([await built({ patch }), await built(), await built(), await built({ patch })]).toEqual([
      ['two', 1],
      ['one', 1],
      ['one', 0],
      ['two', 0],
    ]);
    repository.git('branch', 'later');
    expect(await built({}, 'git branch --list later')).toEqual(['later', 0]);
  });

  it.each([
    ['looks at no test', 'true', [0, 0]],
    ['reads the test', 'cat test/a.test.js', [1, 0]],
    ['lists the tests', 'ls test', [0, 1]],
    ['asks git for the files', 'git ls-files', [1, 1]],
  ])('that %s is made again only for a change of tests that it would see', async (_, looks, builds) => {
    const { repository, built } = project();
    repository.commit('Test', { 'test/a.test.js': 'old\n' });
    const settings = { build: `${looks}; cp a.txt built` };
    const withTest = (path) =>
      built({ settings, patch: repository.patchFor({ [path]: 'new\n' }) }, `echo $(cat built; git diff; cat ${path})`);
    await built({ settings });
    const seen = [await withTest('test/a.test.js'), await withTest('test/more/b.test.js')];
    // A file system that notes no access shows nothing to be unread.
    expect(seen).toEqual(builds.map((count) => ['one new', notesAccess() ? count : 1]));
  });

  it('serves later jobs while a submodule stays out of reach', async () => {
    const { repository, built } = project();
    const url = join(temporaryFolder(), 'gone');
    repository.commit('Name it', { '.gitmodules': `[submodule "data"]\npath = data\nurl = ${url}\n` });
    repository.git('update-index', '--add', '--cacheinfo', `160000,${'1'.repeat(40)},data`);
    repository.git('commit', '-m', 'Pin it');
    expect([await built(), await built()]).toEqual([
      ['one', 1],
      ['one', 0],
    ]);
  });

  it('is made again when anything that decides it changes', async () => {
    const { repository, built } = project();
    await built();
    expect(await built({ settings: { env: { MODE: 'fast' } } })).toEqual(['one fast', 1]);
    expect((await built({ secrets: { KEY: 'made-up-key' } }))[1]).toBe(1);
    expect(await built({ settings: { build: 'echo other > built' } })).toEqual(['other', 1]);
    expect(await built({ settings: { setup: 'mkdir node_modules' } })).toEqual(['one', 1]);
    repository.git('tag', 'v1');
    expect(await built()).toEqual(['one v1', 1]);
    repository.commit('Change', { 'a.txt': 'two\n' });
    expect(await built()).toEqual([expect.stringMatching(/^two v1-1-/), 1]);
  });
});
