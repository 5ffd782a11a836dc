import { expect, test } from 'vitest';
import { createRepository } from '@/test/support/repository';
import { withTestCheckout } from '@/test/support/workspace';
import { trackEdits } from './read-patch';

test('a patch holds the agent’s edits, and nothing of a build that names its files by their content', async () => {
  const build = 'mkdir -p src/out && cp src/a.txt "src/out/$(cat src/a.txt).txt" && cp src/a.txt src/copy.txt';
  const repository = createRepository();
  repository.commit('Start', { 'src/a.txt': 'old\n' });

  const { patch } = await withTestCheckout(repository.path, { settings: { build } }, async (lent) => {
    const read = await trackEdits(lent.workspace, lent.checkout);
    await lent.sh(`echo new > src/a.txt && mkdir src/outer && echo b > src/outer/b.txt && ${build}`);
    return read();
  });
  expect(patch.match(/(?<=^\+\+\+ b\/).*/gm)).toEqual(['src/a.txt', 'src/outer/b.txt']);
});
