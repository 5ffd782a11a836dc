import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createRepository, temporaryFolder } from '@/test/support/repository';
import { withTestCheckout, withTestContext } from '@/test/support/workspace';
import { Blocked } from '../job/blocked';

function started(files = { 'a.txt': 'one\n' }) {
  const origin = createRepository();
  return { origin, first: origin.commit('Start', files) };
}
const open = (url, options, work) => withTestContext(url, options, ({ workspace }) => work(workspace));
const baseOf = (url, options = {}) => open(url, options, async ({ base }) => base);

async function expectBlocked(attempt, message) {
  await expect(attempt).rejects.toBeInstanceOf(Blocked);
  await expect(attempt).rejects.toThrow(message);
}

async function serve(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/repo.git`;
}

describe('the mirror', () => {
  it('follows the branch, and keeps a commit that was force-pushed away', async () => {
    const { origin, first } = started();
    const dataDir = temporaryFolder();
    const second = origin.commit('Second');
    expect(await baseOf(origin.path, { dataDir })).toBe(second);
    origin.git('reset', '--hard', first);
    origin.git('branch', 'release/1');
    const rewritten = origin.commit('Rewritten');
    expect(await baseOf(origin.path, { dataDir })).toBe(rewritten);
    expect(await baseOf(origin.path, { dataDir, branch: 'release/1' })).toBe(first);
    expect(await baseOf(origin.path, { dataDir, commit: second })).toBe(second);
  });

  it('serves jobs that fetch into it at the same time', async () => {
    const { origin } = started();
    const dataDir = temporaryFolder();
    for (const content of ['two', 'three']) {
      origin.commit(content, { 'a.txt': content });
      const read = () => open(origin.path, { dataDir }, ({ repository, base }) => repository.readFile(base, 'a.txt'));
      expect(await Promise.all([read(), read(), read(), read()])).toEqual(Array(4).fill(content));
    }
  });

  it.each([
    ['bare', ['--bare']],
    ['shallow', ['--depth=1']],
  ])('reads a %s repository', async (_, flags) => {
    const { origin } = started();
    origin.commit('Second');
    origin.git('tag', '--annotate', '--message=Release', 'v1');
    const clone = join(temporaryFolder(), 'clone');
    origin.git('clone', ...flags, `file://${origin.path}`, clone);
    const { stdout } = await withTestCheckout(clone, {}, ({ sh }) => sh('git describe && git log --format=%s'));
    expect(stdout).toMatch(/^v1\nSecond\n/);
  });

  it('finds the branch of a clone that is detached, also once a fix has been pushed to it', async () => {
    const { origin, first } = started();
    origin.git('branch', '--move', 'trunk');
    origin.git('branch', 'fix/a');
    origin.git('checkout', '--detach');
    expect(await open(origin.path, {}, async ({ inspection }) => inspection)).toMatchObject({
      branch: 'trunk',
      head: first,
    });
  });

  it('says what to do about a repository that cannot be used', async () => {
    const { origin } = started();
    await expectBlocked(baseOf(join(origin.path, 'nowhere')), /could not be read: .+Check that this path/);
    await expectBlocked(baseOf(createRepository().path), 'is empty');
    await expectBlocked(baseOf(origin.path, { branch: 'next' }), /no branch "next".+it has main/);
    await expectBlocked(baseOf(origin.path, { commit: 'f'.repeat(40) }), 'is not in the repository');
    await expectBlocked(baseOf('--upload-pack=true'), 'must not start with "-"');
    await expectBlocked(baseOf('ext::true'), 'remote helper');
  });

  it('does not ask for a password', async () => {
    const url = await serve((_, reply) => reply.writeHead(401, { 'www-authenticate': 'Basic' }).end());
    await expectBlocked(baseOf(url), 'give the project a token or a deploy key');
  });

  it('gives up on a silent server when the job is cancelled', async () => {
    const job = new AbortController();
    const url = await serve(() => job.abort(new Error('Cancelled')));
    await expect(baseOf(url, { signal: job.signal })).rejects.toThrow('Cancelled');
  });
});

describe('a repository', () => {
  it('turns changed files into a patch and back, byte for byte', async () => {
    const latin1 = (text) => Buffer.from(text, 'latin1');
    const { origin, first } = started({
      'run.sh': '#!/bin/sh\n',
      'old é.txt': 'x\r\n',
      'legacy.txt': latin1('café\n'),
    });
    const second = origin.commit('Change', {
      'run.sh': '#!/bin/sh\nexit\n',
      'old é.txt': null,
      'new/[a].txt': 'y\r\n',
      'legacy.txt': latin1('thé\n'),
    });
    await open(origin.path, {}, async ({ repository }) => {
      const patch = await repository.diff(first, second);
      expect(patch).toContain('+exit\n');
      expect(await repository.applyPatch(first, patch)).toEqual({ tree: origin.git('rev-parse', 'HEAD^{tree}') });

      const tree = await repository.writeTree(first, {
        'run.sh': '#!/bin/sh\nexit\n',
        'old é.txt': null,
        'new/[a].txt': 'y\r\n',
      });
      expect(await repository.listFiles(tree)).toEqual(['legacy.txt', 'new/[a].txt', 'run.sh']);
      expect(await repository.diff(tree, second, ['run.sh', 'new/[a].txt', '*.txt'])).toBe('');
      expect(await repository.readFile(second, 'legacy.txt')).toBe('thé\n');
      expect(await repository.readFile(second, 'new')).toBeNull();
      expect(await repository.readFile(second, 'old é.txt')).toBeNull();
    });
  });

  it('applies a patch as a form or an editor leaves it, and says why another does not apply', async () => {
    const { origin, first } = started();
    const patch = origin.patchFor({ 'a.txt': 'two\n' });
    await open(origin.path, {}, async ({ repository }) => {
      const apply = (text) => repository.applyPatch(first, text);
      const tree = await repository.writeTree(first, { 'a.txt': 'two\n' });
      for (const text of [patch.trimEnd(), `\uFEFF${patch}`, patch.replaceAll('\n', '\r\n')]) {
        expect(await apply(text)).toEqual({ tree });
      }
      expect((await apply(patch.replace('-one', '-other'))).problem).toContain('a.txt: patch does not apply');
      for (const path of ['../outside', '.git/config']) {
        expect((await apply(`--- /dev/null\n+++ b/${path}\n@@ -0,0 +1 @@\n+x\n`)).problem).toContain('invalid path');
      }
    });
  });

  it('pushes a new branch, harmlessly again, and never over another or the default one', async () => {
    const { origin, first } = started();
    origin.git('branch', 'taken');
    await open(origin.path, {}, async ({ repository }) => {
      const tree = await repository.writeTree(first, { 'a.txt': 'fixed\n' });
      const commit = (await repository.git(['commit-tree', tree, '-p', first, '-m', 'Fix'])).trim();
      await repository.push(commit, 'fix/a');
      await repository.push(commit, 'fix/a');
      await expectBlocked(repository.push(commit, 'taken'), 'already exists');
      await expectBlocked(repository.push(commit, 'taken/below'), 'refused the branch');
      await expectBlocked(repository.push(commit, 'main'), 'never pushes to the default branch');
      await expectBlocked(repository.push(commit, 'a:b'), 'not a valid branch name');
      expect(origin.git('rev-parse', 'fix/a', 'taken', 'main').split('\n')).toEqual([commit, first, first]);
    });
  });

  it('runs no hook or filter that the work tree brings', async () => {
    const mark = join(temporaryFolder(), 'ran');
    const hooks = ['pre-receive', 'reference-transaction', 'post-checkout'].map((name) => [
      `hooks/${name}`,
      `#!/bin/sh\ntouch ${mark}\n`,
    ]);
    const { origin, first } = started({
      '.gitattributes': '*.txt filter=mark\n',
      'a.txt': '',
      ...Object.fromEntries(hooks),
    });
    origin.git('config', 'filter.mark.smudge', `touch ${mark}`);
    origin.git('config', 'core.hooksPath', join(origin.path, 'hooks'));
    await withTestCheckout(origin.path, {}, ({ workspace }) => workspace.repository.push(first, 'fix/a'));
    expect(origin.git('rev-parse', 'fix/a')).toBe(first);
    expect(existsSync(mark)).toBe(false);
  });

  it("obeys the owner's receive hook, which sees nothing of the runner's environment", async () => {
    const { origin, first } = started();
    vi.stubEnv('INQUEST_TOKEN', 'made-up');
    onTestFinished(() => void vi.unstubAllEnvs());
    mkdirSync(join(origin.path, '.git/hooks'));
    const hook = '#!/bin/sh\necho "Frozen until Monday (${INQUEST_TOKEN:-no token})"; exit 1';
    writeFileSync(join(origin.path, '.git/hooks/pre-receive'), hook, { mode: 0o755 });
    const push = open(origin.path, {}, ({ repository }) => repository.push(first, 'fix/a'));
    await expectBlocked(push, 'Frozen until Monday (no token)');
    expect(origin.git('branch', '--list', 'fix/a')).toBe('');
  });
});
