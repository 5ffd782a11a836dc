import { createHash } from 'node:crypto';
import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { detectSandbox } from '@/runner/workspace/detect-sandbox';
import { createRepository, temporaryFolder } from '@/test/support/repository';
import { serveGit } from '@/test/support/stand-ins/git-http';
import { listen } from '@/test/support/stand-ins/listen';
import { withTestCheckout } from '@/test/support/workspace';

const CONTENT = 'a large file';
const oid = createHash('sha256').update(CONTENT).digest('hex');
const credential = { kind: 'token', username: 'me', token: 'token' };

afterEach(() => vi.unstubAllEnvs());

/** A forge that wants the token, and another server, which the repository's `.lfsconfig` names. */
async function forge() {
  const shop = createRepository();
  const other = await listen(() => [404]);
  const own = await listen((request) => {
    const { url, headers } = request;
    if (url.pathname === '/content') return [200, CONTENT];
    if (!url.pathname.endsWith('/lfs/objects/batch')) return serveGit(request, join(shop.path, '.git'), 'token');
    if (headers.authorization !== `Basic ${btoa('me:token')}`) return [401, '', { 'www-authenticate': 'Basic' }];
    const objects = [{ oid, size: CONTENT.length, actions: { download: { href: `${url.origin}/content` } } }];
    return [200, { objects }, { 'content-type': 'application/vnd.git-lfs+json' }];
  });
  for (const { stop } of [own, other]) onTestFinished(stop);
  shop.commit('Start', {
    '.gitattributes': '*.bin filter=lfs -text\n',
    '.lfsconfig': `[lfs]\nurl = ${other.url}\n`,
    'data/large.bin': `version https://git-lfs.github.com/spec/v1\noid sha256:${oid}\nsize ${CONTENT.length}\n`,
  });
  return { url: `${own.url}/shop.git`, own, other };
}

const read = (url, options) =>
  withTestCheckout(url, { credential, ...options }, async ({ sh, events }) => ({
    content: (await sh('cat data/large.bin')).stdout,
    log: events.map(({ text = '' }) => text).join(''),
  }));

it("fetches LFS content once, with the project's token, and from the project's own server", async () => {
  const { url, own, other } = await forge();
  const dataDir = temporaryFolder();
  for (let job = 0; job < 2; job++) {
    expect(await read(url, { dataDir })).toEqual({ content: CONTENT, log: expect.not.stringContaining('LFS') });
  }
  expect(own.requests.filter(({ url }) => url.pathname === '/content')).toHaveLength(1);
  expect(other.requests).toEqual([]);
});

it('says so when git-lfs is not installed', async () => {
  const { url } = await forge();
  // The sandbox is detected with the whole PATH.
  const sandbox = await detectSandbox();
  const bin = temporaryFolder();
  for (const name of ['git', 'sh', 'bwrap', 'unshare', 'cp', 'du', 'rm', 'chmod']) {
    const path = execFileSync('sh', ['-c', `command -v ${name} || true`], { encoding: 'utf8' }).trim();
    if (path) symlinkSync(path, join(bin, name));
  }
  vi.stubEnv('PATH', bin);
  expect((await read(url, { sandbox })).log).toContain(
    'data/large.bin was not fetched: git-lfs is not installed on the runner.',
  );
});
