import { describe, expect, it } from 'vitest';
import { createRepository, temporaryFolder } from '@/test/support/repository';
import { withTestCheckout } from '@/test/support/workspace';
import { detectSandbox } from './detect-sandbox';

const sandbox = await detectSandbox();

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

  it('serves later jobs, but never comes from a patch or holds what a run wrote', async () => {
    const { repository, built } = project();
    const patch = repository.patchFor({ 'a.txt': 'two\n' });
    expect([await built({ patch }), await built(), await built(), await built({ patch })]).toEqual([
      ['two', 1],
      ['one', 1],
      ['one', 0],
      ['two', 1],
    ]);
    repository.git('branch', 'later');
    expect(await built({}, 'git branch --list later')).toEqual(['later', 0]);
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
