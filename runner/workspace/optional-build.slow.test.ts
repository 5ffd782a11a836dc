import { expect, it } from 'vitest';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';

const BROKEN = { 'build.sh': 'exit 1' };

/** What comes of a checkout with a patch, and the build that the job is left with. */
function outcome(files, change, settings = {}) {
  const repository = createRepository();
  const manifest = { main: 'dist/index.js', scripts: { build: 'sh build.sh' } };
  repository.commit('Start', { 'package.json': JSON.stringify(manifest), 'src/index.js': '', ...files });
  return withTestContext(repository.path, { settings }, async ({ workspace }) => {
    const patch = change && repository.patchFor(change);
    const attempt = await workspace.withCheckout({ commit: workspace.base, patch }, async () => {});
    return [attempt.ok, workspace.config.build];
  });
}

it('goes on with no build where the detected one fails at the base', async () => {
  expect(await outcome(BROKEN, null)).toEqual([true, undefined]);
  expect(await outcome(BROKEN, { 'src/index.js': 'fixed' })).toEqual([true, undefined]);
});

it.each([
  ['a patch broke it', { 'build.sh': 'exit 0' }, BROKEN, {}],
  ['a committed bundle would run in place of the source', { ...BROKEN, 'dist/index.js': '' }, null, {}],
  ['a person named it', BROKEN, null, { build: 'sh build.sh' }],
])('keeps a failed build a failure where %s', async (_, files, change, settings) => {
  expect(await outcome(files, change, settings)).toEqual([false, expect.any(String)]);
});
