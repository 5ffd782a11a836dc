import { createHash } from 'node:crypto';
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { createRepository, temporaryFolder } from '@/test/support/repository';
import { serveGit } from '@/test/support/stand-ins/git-http';
import { listen } from '@/test/support/stand-ins/listen';
import { withTestCheckout } from '@/test/support/workspace';

afterEach(() => vi.unstubAllEnvs());

const logOf = (events) => events.map(({ text = '' }) => text).join('');

/** Commits a submodule without cloning it. */
function pin(repository, path, url, commit) {
  mkdirSync(join(repository.path, path), { recursive: true });
  repository.git('config', '--file', '.gitmodules', `submodule.${path}.path`, path);
  repository.git('config', '--file', '.gitmodules', `submodule.${path}.url`, url);
  repository.git('update-index', '--add', '--cacheinfo', `160000,${commit},${path}`);
  return repository.commit(`Pin ${path}`);
}

function family() {
  const folder = temporaryFolder();
  const [shop, rates, zones] = ['shop', 'rates', 'zones'].map((name) => createRepository(join(folder, name)));
  shop.commit('Start', { 'cart.txt': 'cart\n' });
  const first = rates.commit('Start', { 'rate.txt': 'one\n' });
  rates.commit('Raise', { 'rate.txt': 'two\n' });
  const second = pin(rates, 'zones', '../zones', zones.commit('Start', { 'zone.txt': 'north\n' }));
  rates.commit('Raise again', { 'rate.txt': 'three\n' });
  return { shop, rates, first, second };
}

it('writes nested submodules as each commit pins them, and keeps them out of a snapshot', async () => {
  const { shop, first, second } = family();
  const old = pin(shop, 'vendor/rates', '../moved', first);
  pin(shop, 'vendor/rates', '../rates', second);
  await withTestCheckout(shop.path, {}, async ({ sh, checkout, workspace }) => {
    const { run, stdout } = await sh(
      'cat vendor/rates/rate.txt vendor/rates/zones/zone.txt; git status --short; git submodule update --init -q',
    );
    expect([stdout, run.exitCode]).toEqual(['two\nnorth\n', 0]);

    await sh(
      'echo new > cart.txt; cd vendor/rates; echo 0 > rate.txt; touch more; git -c user.name=a -c user.email=a@a.test commit -qam 0',
    );
    expect(await workspace.repository.changedPaths(workspace.base, await checkout.snapshot())).toEqual(['cart.txt']);

    const atOld = await workspace.withCheckout({ commit: old }, (then) =>
      then.readFile('root', 'vendor/rates/rate.txt'),
    );
    expect(atOld).toEqual({ ok: true, value: 'one\n' });
    const patch = '--- /dev/null\n+++ b/vendor/rates/more\n@@ -0,0 +1 @@\n+more\n';
    expect(await workspace.repository.applyPatch(workspace.base, patch)).toHaveProperty('problem');
  });
});

it('installs again when a submodule moves, and keeps what was installed inside it', async () => {
  const { shop, first, second } = family();
  const options = {
    dataDir: temporaryFolder(),
    settings: { setup: 'cd lib && mkdir node_modules && cp rate.txt node_modules' },
  };
  for (const [commit, rate] of [
    [first, 'one\n'],
    [second, 'two\n'],
  ]) {
    pin(shop, 'lib', '../rates', commit);
    await withTestCheckout(shop.path, options, async ({ sh }) =>
      expect((await sh('cat lib/node_modules/*')).stdout).toBe(rate),
    );
  }
});

it('builds again in the next job, once a submodule that was missing can be fetched', async () => {
  const { shop, rates, first } = family();
  pin(shop, 'lib', '../later', first);
  const options = { dataDir: temporaryFolder(), settings: { build: 'ls lib > built' } };
  const built = () => withTestCheckout(shop.path, options, ({ checkout }) => checkout.readFile('root', 'built'));
  expect(await built()).toBe('');
  renameSync(rates.path, join(rates.path, '../later'));
  expect(await built()).toBe('rate.txt\n');
});

it("takes a submodule from a clone's own git folder, when its URL no longer answers", async () => {
  const { shop, rates, first } = family();
  shop.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '../rates', 'lib');
  shop.git('-C', 'lib', 'checkout', '--quiet', first);
  shop.commit('Add rates');
  rmSync(rates.path, { recursive: true });
  await withTestCheckout(shop.path, {}, async ({ sh }) => expect((await sh('cat lib/rate.txt')).stdout).toBe('one\n'));
});

it('leaves a submodule empty, and says so, whose URL is a path elsewhere or comes from a patch', async () => {
  const { shop, first } = family();
  const elsewhere = family();
  pin(shop, 'far', elsewhere.rates.path, elsewhere.rates.commit('Keep', { 'private.txt': 'private' }));
  pin(shop, 'near', '../moved', first);
  const patch = shop.patchFor({ '.gitmodules': `${shop.git('show', 'HEAD:.gitmodules').replace('moved', 'rates')}\n` });
  await withTestCheckout(shop.path, { patch }, async ({ sh, events }) => {
    expect((await sh('find far near -type f')).run.output).toBe('');
    expect(logOf(events)).toContain('The submodule far was not fetched: its URL is not one that a submodule may name.');
  });
});

it("fetches with the project's token from its own server, and with no credential at all from another", async () => {
  const { shop, rates, first } = family();
  const foreign = createRepository();
  const serve = async (pathOf) => {
    const server = await listen((request) => serveGit(request, join(pathOf(request.url.pathname), '.git'), 'token'));
    onTestFinished(server.stop);
    return server;
  };
  const own = await serve((path) => (path.startsWith('/shop') ? shop.path : rates.path));
  const other = await serve(() => foreign.path);
  const config = join(temporaryFolder(), 'config');
  writeFileSync(config, '[credential]\nhelper = "!f() { echo username=runner; echo password=token; }; f"\n');
  vi.stubEnv('GIT_CONFIG_GLOBAL', config);
  pin(shop, 'own', '../rates.git', first);
  pin(shop, 'other', `${other.url}/foreign.git`, foreign.commit('Start', { 'foreign.txt': '' }));

  const credential = { kind: 'token', username: 'me', token: 'token' };
  await withTestCheckout(`${own.url}/shop.git`, { credential }, async ({ sh, events }) => {
    expect((await sh('cat own/rate.txt; ls other')).stdout).toBe('one\n');
    expect(logOf(events)).toContain('The submodule other was not fetched');
  });
  expect(new Set(other.requests.map(({ headers }) => headers.authorization))).toEqual(new Set([undefined]));
});

it('fills LFS pointers from a local repository, and leaves them as pointers in a snapshot', async () => {
  const shop = createRepository();
  const pointerTo = (content, stored) => {
    const oid = createHash('sha256').update(content).digest('hex');
    const folder = join(shop.path, '.git/lfs/objects', oid.slice(0, 2), oid.slice(2, 4));
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, oid), stored);
    return `version https://git-lfs.github.com/spec/v1\noid sha256:${oid}\nsize ${content.length}\n`;
  };
  const damaged = pointerTo('sound', 'other');
  shop.commit('Start', {
    '.gitattributes': '*.bin filter=lfs -text\n',
    'a.bin': pointerTo('data', 'data'),
    'b.bin': damaged,
  });
  await withTestCheckout(shop.path, {}, async ({ sh, checkout, events }) => {
    expect((await sh('cat a.bin b.bin; git status --short')).run.output).toBe(`data${damaged}`);
    expect(await checkout.snapshot()).toBe(shop.git('rev-parse', 'HEAD^{tree}'));
    expect(logOf(events)).toContain('The Git LFS content of b.bin was not fetched');
  });
});
