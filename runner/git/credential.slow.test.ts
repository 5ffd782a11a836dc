import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { createRepository, temporaryFolder } from '@/test/support/repository';
import { serveGit } from '@/test/support/stand-ins/git-http';
import { listen } from '@/test/support/stand-ins/listen';
import { fetchMirror } from './fetch-mirror';
import { pushBranch } from './remote';

const TOKEN = `it's$(a)"token"%s`;

afterEach(() => vi.unstubAllEnvs());

function fetchWith(url, credential, jobFolder = temporaryFolder('inquest job %d ')) {
  return fetchMirror({
    url,
    credential,
    jobFolder,
    projectFolder: temporaryFolder(),
    signal: new AbortController().signal,
  });
}

async function serve(handle) {
  const server = await listen(handle);
  onTestFinished(server.stop);
  return { ...server, url: `${server.url}/shop.git` };
}

function origin() {
  const repository = createRepository();
  return { ...repository, head: repository.commit('Start'), gitPath: join(repository.path, '.git') };
}

it('fetches and pushes over HTTP with a token that is in no argument, and that the host’s helper never stores', async () => {
  const { git, head, gitPath } = origin();
  const [config, store] = ['config', 'store'].map((name) => join(temporaryFolder(), name));
  writeFileSync(config, `[credential]\nhelper = store --file ${store}\n`);
  vi.stubEnv('GIT_CONFIG_GLOBAL', config);
  let commands = '';
  const { url } = await serve((request) => {
    commands += execFileSync('ps', ['-axww', '-o', 'args'], { encoding: 'utf8' });
    return serveGit(request, gitPath, TOKEN);
  });

  await expect(fetchWith(url, { kind: 'token', username: 'me', token: 'old' })).rejects.toThrow(
    'that the token is valid',
  );
  const { repository, remote } = await fetchWith(url, { kind: 'token', username: 'me', token: TOKEN });
  await pushBranch(repository, remote, head, 'fix/a');
  expect(git('rev-parse', 'fix/a')).toBe(head);
  expect([commands.includes(url), commands.includes(TOKEN), existsSync(store)]).toEqual([true, false, false]);
});

it('gives no token to a server that git is redirected to', async () => {
  const other = await serve((request) => serveGit(request, origin().gitPath, TOKEN));
  const { url } = await serve(({ url }) => [302, '', { location: `${other.url}/info/refs${url.search}` }]);
  await expect(fetchWith(url, { kind: 'token', username: 'me', token: TOKEN })).rejects.toThrow('could not be read');
  expect(new Set(other.requests.map(({ headers }) => headers.authorization))).toEqual(new Set([undefined]));
});

it('shows ssh a deploy key only while git runs', async () => {
  const { head, gitPath } = origin();
  const [bin, jobFolder] = [temporaryFolder(), temporaryFolder()];
  // It notes the key that it is shown, and runs the remote command here.
  const ssh = `#!/bin/sh
for argument; do case $argument in IdentityFile=*) eval "cat \${argument#*=}" > "${bin}/key";; esac; done
eval "git \${argument#git-}"`;
  writeFileSync(join(bin, 'ssh'), ssh, { mode: 0o755 });
  vi.stubEnv('PATH', `${bin}:${process.env.PATH}`);
  const credential = { kind: 'key', privateKey: 'the key\n', knownHosts: '' };
  const { remote } = await fetchWith(`git@git.invalid:${gitPath}`, credential, jobFolder);
  expect(remote.refs.get('refs/heads/main')).toBe(head);
  expect(readFileSync(join(bin, 'key'), 'utf8')).toBe('the key\n');
  expect(readdirSync(jobFolder, { recursive: true }).filter((name) => name.includes('ssh-'))).toEqual([]);
});
