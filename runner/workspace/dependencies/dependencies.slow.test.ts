import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { createRepository, temporaryFolder } from '@/test/support/repository';
import { scratchFolder } from '@/test/support/scratch';
import { serveRegistry } from '@/test/support/stand-ins/npm-registry';
import { withTestCheckout, withTestContext } from '@/test/support/workspace';
import { detectSandbox } from '../detect-sandbox';
import { createHolder } from './holds';
import { noteInstallTime, withLimitForOldCommits } from './install-time';
import { readRegistrySettings } from './registry-settings';
import { evict, findSet, newSetFolder, publishSet } from './store';

const best = await detectSandbox();
const none = await detectSandbox({ ...process.env, INQUEST_SANDBOX: 'none' });
const setups = (events) => events.filter((event) => event.run?.label === 'Set-up').length;

/** Its set-up installs a copy of the lock file, and of a source file to show whose code it ran. */
function project() {
  const repository = createRepository();
  repository.commit('Start', {
    '.inquest.yml': 'setup: sh install.sh',
    'install.sh': 'mkdir -p node_modules/dep && cat *.lock *.txt > node_modules/dep/index && echo tool > ~/tool',
    'package.json': '{"version":"1.0.0"}',
    'yarn.lock': 'v1\n',
    'source.txt': 'base\n',
  });
  return repository;
}

describe.each(best.kind === 'none' ? [none] : [best, none])('dependencies in the sandbox $kind', (sandbox) => {
  const installed = (path, options, after = 'true') =>
    withTestCheckout(path, { sandbox, ...options }, async ({ sh, events }) => {
      const { run } = await sh(`cat node_modules/dep/index ~/tool && ${after}`);
      return [run.output.trim().replaceAll('\n', ' '), setups(events)];
    });

  it('are installed again only when the lock file or the set-up changes', async () => {
    const [repository, dataDir] = [project(), temporaryFolder()];
    expect(await installed(repository.path, { dataDir })).toEqual(['v1 base tool', 1]);
    repository.commit('Release', { 'package.json': '{"version":"1.0.1"}', 'other.js': '' });
    expect(await installed(repository.path, { dataDir })).toEqual(['v1 base tool', 0]);
    repository.commit('Upgrade', { 'yarn.lock': 'v2\n' });
    expect(await installed(repository.path, { dataDir })).toEqual(['v2 base tool', 1]);
    repository.commit('Install less', {
      'install.sh': 'mkdir -p node_modules/dep; touch node_modules/dep/index; echo less > ~/tool',
    });
    expect(await installed(repository.path, { dataDir })).toEqual(['less', 1]);
  });

  it("are changed by a run for its own checkout, and no other's", async () => {
    const [{ path }, dataDir] = [project(), temporaryFolder()];
    await withTestCheckout(path, { sandbox, dataDir }, async ({ sh, checkout }) => {
      expect(await checkout.readFile('root', 'node_modules/dep/index')).toBe('v1\nbase\n');
      await sh('echo changed >> node_modules/dep/index; rm ~/tool');
      expect((await sh('cat node_modules/dep/index; ls ~')).stdout).toBe('v1\nbase\nchanged\n');
    });
    expect(await installed(path, { dataDir }, 'rm -r node_modules')).toEqual(['v1 base tool', 0]);
    expect(await installed(path, { dataDir })).toEqual(['v1 base tool', 0]);
  });

  it("that a patch's code took part in installing serve that patch alone", async () => {
    const [repository, dataDir] = [project(), temporaryFolder()];
    const patched = (files) => installed(repository.path, { dataDir, patch: repository.patchFor(files) });
    expect(await patched({ 'source.txt': 'patch\n' })).toEqual(['v1 base tool', 1]);
    expect(await patched({ 'source.txt': 'patch\n', 'yarn.lock': 'v2\n' })).toEqual(['v2 patch tool', 1]);
    repository.commit('Upgrade', { 'yarn.lock': 'v2\n' });
    expect(await installed(repository.path, { dataDir })).toEqual(['v2 base tool', 1]);
  });
});

describe('a set-up', () => {
  it('runs once for checkouts that need it at the same time', async () => {
    await withTestContext(project().path, {}, async ({ workspace }, events) => {
      const read = () =>
        workspace.withCheckout({ commit: workspace.base }, (one) => one.readFile('root', 'node_modules/dep/index'));
      expect(await Promise.all([read(), read(), read()])).toEqual(Array(3).fill({ ok: true, value: 'v1\nbase\n' }));
      expect(setups(events)).toBe(1);
    });
  });

  it('that also builds runs in every checkout', async () => {
    const repository = project();
    const options = { dataDir: temporaryFolder(), settings: { setup: 'mkdir dist && cp *.txt dist' } };
    const built = (patch) =>
      withTestCheckout(repository.path, { ...options, patch }, ({ checkout }) =>
        checkout.readFile('root', 'dist/source.txt'),
      );
    expect(await built()).toBe('base\n');
    expect(await built(repository.patchFor({ 'source.txt': 'patch\n' }))).toBe('patch\n');
  });

  it("installs an npm workspace from the registry, whose links lead to each checkout's own build", async () => {
    await serveRegistry('made-up', ['1.0.0', '2.0.0']);
    const repository = createRepository();
    const json = JSON.stringify;
    repository.commit('Start', {
      'package.json': json({ workspaces: ['packages/*'], dependencies: { 'made-up': '1.0.0' } }),
      'packages/core/package.json': json({
        name: 'core',
        main: 'built.js',
        scripts: { build: 'cp source.js built.js' },
      }),
      'packages/core/source.js': "module.exports = 'base';",
      'packages/web/package.json': json({ name: 'web', dependencies: { core: '*', 'made-up': '2.0.0' } }),
    });
    const options = { dataDir: temporaryFolder(), settings: { workdir: 'packages/web' } };
    const seen = (patch) =>
      withTestCheckout(repository.path, { ...options, patch }, async ({ sh, events }) => [
        (await sh(`node -p "require('core') + ' ' + require('made-up/package.json').version"`)).run.output,
        setups(events),
      ]);
    expect(await seen()).toEqual(['base 2.0.0\n', 1]);
    const patch = repository.patchFor({ 'packages/core/source.js': "module.exports = 'patch';" });
    expect(await seen(patch)).toEqual(['patch 2.0.0\n', 0]);
  });

  it("gets the host's registry, proxy and certificates, and none of its tokens", async () => {
    const HOME = temporaryFolder();
    writeFileSync(
      join(HOME, '.npmrc'),
      'registry=https://npm.example.com\n//npm.example.com/:_authToken=made-up\ncafile=/certs/npm.pem',
    );
    const shared = { HTTPS_PROXY: 'http://proxy.example.com', NODE_EXTRA_CA_CERTS: '/certs/all.pem' };
    expect(
      await readRegistrySettings({ HOME, ...shared, INQUEST_TOKEN: 'made-up', npm_config__auth: 'made-up' }),
    ).toEqual({
      env: shared,
      files: [{ path: '.npmrc', lasting: false, content: 'registry=https://npm.example.com\ncafile=/certs/npm.pem' }],
      paths: ['/certs/all.pem', '/certs/npm.pem'],
    });
  });
});

describe('the store of dependencies', () => {
  /** A store, and a job that has it to itself. `other` is a second job. */
  function open() {
    const [store, jobs] = [temporaryFolder(), scratchFolder({ 'one/.keep': '', 'two/.keep': '' })];
    const [holder, other] = ['one', 'two'].map((job) => createHolder(join(jobs, job)));
    async function newSet(daysAgo = 0, content = '') {
      const set = await newSetFolder(store, holder);
      mkdirSync(set);
      writeFileSync(join(set, 'content'), content);
      const usedAt = new Date(Date.now() - daysAgo * 86_400_000);
      utimesSync(set, usedAt, usedAt);
      return set;
    }
    async function add(key, ...made) {
      const set = await publishSet(store, key, await newSet(...made), holder);
      await holder.release();
      return set;
    }
    const keys = () => readdirSync(store).filter((name) => !name.startsWith('set-'));
    return { store, jobs, holder, other, newSet, add, keys };
  }

  it('keeps the first of two sets for one key', async () => {
    const { store, add } = open();
    const first = await add('key');
    expect(await add('key')).toBe(first);
    expect(readdirSync(store)).toHaveLength(2);
  });

  it.each([1, 1 / 1440])('drops the least recently used, and those never finished, %f days apart', async (days) => {
    const { store, holder, newSet, add } = open();
    await newSet(30 * days);
    for (let age = 11; age >= 2; age--) await add(`key-${age}`, age * days);
    expect(await findSet(store, 'key-10', holder)).toBeNull();
    expect(await findSet(store, 'key-9', holder)).not.toBeNull();
    expect(readdirSync(store)).toHaveLength(2 * 8);
  });

  it('keeps within its size, but for what a living job holds or is still installing', async () => {
    const { store, jobs, holder, other, add, keys } = open();
    const megabyte = randomBytes(2 ** 19).toString('hex');
    const held = await add('held', 0, megabyte);
    await findSet(store, 'held', other);
    utimesSync(held, 0, 0);
    for (const age of [3, 2, 1]) await add(`key-${age}`, age, megabyte);
    const unfinished = await newSetFolder(store, other);
    mkdirSync(unfinished);

    await evict(store, holder, 2.5 * 2 ** 20);
    expect([keys().sort(), existsSync(unfinished)]).toEqual([['held', 'key-1'], true]);
    rmSync(join(jobs, 'two'), { recursive: true });
    await evict(store, holder, 1.5 * 2 ** 20);
    expect([keys(), readdirSync(store).length]).toEqual([['key-1'], 2]);
  });

  it('does not grow with the commits that one job visits, and keeps the set of its base', async () => {
    const [repository, dataDir] = [project(), temporaryFolder()];
    const commits = Array.from({ length: 12 }, (_, at) => repository.commit('Upgrade', { 'yarn.lock': `v${at}\n` }));
    await withTestContext(repository.path, { dataDir }, async ({ workspace }, events) => {
      for (const commit of [...commits.toReversed(), workspace.base])
        await workspace.withCheckout({ commit }, async () => {});
      expect(setups(events)).toBe(12);
      const [folder] = readdirSync(join(dataDir, 'projects'));
      expect(readdirSync(join(dataDir, 'projects', folder, 'dependencies'))).toHaveLength(2 * 8);
    });
  });
});

it("an old commit's set-up gets a few times as long as the base's took, within the project's limit", async () => {
  const limitAfter = async (seconds) => {
    const set = temporaryFolder();
    if (seconds) await noteInstallTime(set, 1000 * seconds);
    return (await withLimitForOldCommits({ config: { timeouts: { setup: 900 } } }, set)).config.timeouts.setup;
  };
  expect(await Promise.all([10, 100, 500, null].map(limitAfter))).toEqual([300, 400, 900, 900]);
});

describe('a set-up that fails', () => {
  const INSTALL = 'grep bad *.lock && exit 1; grep -l broken *.txt && exit 1; mkdir node_modules';
  const tried = (repository, requests) =>
    withTestContext(repository.path, { settings: { setup: INSTALL } }, async ({ workspace }, events) => {
      const ready = [];
      for (const request of requests) {
        ready.push((await workspace.withCheckout({ commit: workspace.base, ...request }, async () => {})).ok);
      }
      return [ready, setups(events)];
    });

  it('is not repeated in a job for other commits or patches with the same manifests', async () => {
    const repository = project();
    const commits = ['a', 'b'].map((text) => repository.commit('Old', { 'yarn.lock': 'bad', 'source.txt': text }));
    repository.commit('Today', { 'yarn.lock': 'v2' });
    const patches = ['c', 'd'].map((text) => repository.patchFor({ 'yarn.lock': 'bad too', 'source.txt': text }));
    const requests = [...commits.map((commit) => ({ commit })), ...patches.map((patch) => ({ patch })), {}];
    expect(await tried(repository, requests)).toEqual([[false, false, false, false, true], 3]);
  });

  it('is tried again where a file that it complained of is different', async () => {
    const repository = project();
    const commits = ['broken', 'mended'].map((text) => repository.commit('Old', { 'source.txt': text }));
    repository.commit('Today');
    expect(
      await tried(
        repository,
        commits.map((commit) => ({ commit })),
      ),
    ).toEqual([[false, true], 2]);
  });
});

it('a checkout that borrows gets the installed dependencies that are nearest in the history, and installs none', async () => {
  const repository = project();
  const commits = [1, 2, 8, 9].map((version) => repository.commit('Upgrade', { 'yarn.lock': `v${version}.0\n` }));
  await withTestContext(repository.path, {}, async ({ workspace }) => {
    const seen = async (commit, dependencies) => {
      const steps = [];
      const request = { commit, shortcuts: { dependencies }, onStep: (step) => steps.push(step) };
      const { value } = await workspace.withCheckout(request, (one) => one.readFile('root', 'node_modules/dep/index'));
      return [value?.split('\n')[0], ...steps];
    };
    expect(await seen(commits[1], 'nearest')).toEqual(['v9.0', 'dependencies']);
    expect(await seen(commits[0])).toEqual(['v1.0', 'setup']);
    expect(await seen(commits[0], 'nearest')).toEqual(['v1.0']);
    expect(await seen(commits[1], 'nearest')).toEqual(['v1.0', 'dependencies']);
    expect(await seen(commits[2], 'nearest')).toEqual(['v9.0', 'dependencies']);
    expect(await seen(commits[3], 'none')).toEqual([undefined, 'dependencies']);
  });
});

it('a checkout tells the processor time of its set-up and its commands, without what they waited', async () => {
  const repository = project();
  await withTestContext(repository.path, {}, async ({ workspace }) => {
    const heard = [];
    await workspace.withCheckout({ commit: workspace.base, onWork: (ms) => heard.push(ms) }, async ({ run }) => {
      const computes = `node -e "while (process.cpuUsage().user < 3e5);"`;
      for (const command of ['sleep 0.4', computes]) await run({ label: 'Test', command, timeoutSeconds: 60 });
    });
    expect(heard.slice(-2).map((ms) => ms >= 250)).toEqual([false, true]);
    expect(heard.length).toBeGreaterThan(2);
  });
});
