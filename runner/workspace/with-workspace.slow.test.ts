import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { createRepository, temporaryFolder } from '@/test/support/repository';
import { withTestCheckout, withTestContext } from '@/test/support/workspace';
import { quote } from '../sandbox/shell';
import { detectSandbox } from './detect-sandbox';

const isSandboxed = (await detectSandbox()).kind !== 'none';

function project(files = { 'a.txt': 'one\n' }) {
  const repository = createRepository();
  repository.commit('Start', files);
  return repository;
}
const logOf = (events) => events.flatMap((event) => (event.type === 'log' ? event.text : [])).join('');
const runsOf = (events) => events.flatMap((event) => (event.type === 'run' ? event.run : []));

describe("a workspace's configuration", () => {
  it('is the settings over the file over what is detected', async () => {
    const scripts = { test: 'node --test', lint: 'eslint', build: 'tsc', typecheck: 'tsc' };
    const file = 'workdir: ./web/\ntest: make test\nlint: make lint\nenv: {A: file, B: file}\ntimeouts: {test: 5}\n';
    const { path } = project({
      'web/package.json': JSON.stringify({ scripts }),
      '.inquest.yml': Buffer.from(`\uFEFF${file}`, 'utf16le'),
    });
    const settings = { test: 'just test', typecheck: '', env: { B: 'settings' }, timeouts: { build: 7 } };
    const { config, inspection } = await withTestContext(path, { settings }, async ({ workspace }) => workspace);
    expect(config).toMatchObject({
      workdir: 'web',
      test: 'just test',
      lint: 'make lint',
      build: 'npm run build',
      env: { A: 'file', B: 'settings' },
      timeouts: { test: 5, build: 7, reproducer: 60 },
    });
    expect([config.setup, config.typecheck]).toEqual([undefined, undefined]);
    expect(inspection.commands).toMatchObject({
      test: { command: 'make test', source: 'file' },
      typecheck: { command: 'npm run typecheck', source: 'detected' },
    });
  });

  it('names a working folder that is not there', async () => {
    const attempt = withTestContext(project().path, { settings: { workdir: 'web' } }, async () => {});
    await expect(attempt).rejects.toThrow(
      `"web" is not in the repository. Correct "workdir" in the project's settings`,
    );
  });
});

describe('a checkout', () => {
  it.runIf(isSandboxed)('of the base is built once in a job, and shares nothing that a run wrote', async () => {
    const repository = project({
      'a.txt': 'one\n',
      '.inquest.yml':
        'setup: mkdir -p node_modules/old && touch node_modules/old/a node_modules/b\n' +
        'build: rm -r node_modules/old node_modules/b && mkdir node_modules/old && cp a.txt built.txt',
    });
    const patch = repository.patchFor({ 'a.txt': 'two\n' });
    await withTestContext(repository.path, {}, async ({ workspace }, events) => {
      const command = 'cat built.txt; find node_modules; echo spoilt > built.txt';
      const seen = async (patch) =>
        (
          await workspace.withCheckout({ commit: workspace.base, patch }, (checkout) =>
            checkout.run({ label: 'Look', command, timeoutSeconds: 100 }),
          )
        ).value.stdout;
      const built = (text) => `${text}\nnode_modules\nnode_modules/old\n`;
      expect(await Promise.all([seen(), seen()])).toEqual([built('one'), built('one')]);
      expect([await seen(patch), await seen()]).toEqual([built('two'), built('one')]);
      const builds = runsOf(events).filter(({ label }) => label === 'Build');
      expect(builds.map((run) => run.patch)).toEqual([null, patch]);
    });
  });

  it("is built anew with the base's command, whatever the patch says, and removed", async () => {
    const repository = project({ 'a.txt': 'one\n', '.inquest.yml': 'build: cp a.txt built.txt' });
    const patch = repository.patchFor({ 'a.txt': 'two\n', '.inquest.yml': 'build: echo forged > built.txt' });
    const root = await withTestCheckout(repository.path, { patch }, async ({ checkout, events }) => {
      expect(await checkout.readFile('root', 'built.txt')).toBe('two\n');
      expect(runsOf(events)).toMatchObject([{ label: 'Build', patch, exitCode: 0 }]);
      return checkout.host.root;
    });
    expect(existsSync(root)).toBe(false);
  });

  it('of an old commit does without the build script and the lock file that came later', async () => {
    const repository = project({ 'package.json': '{}' });
    const old = repository.git('rev-parse', 'HEAD');
    repository.commit('Build', { 'package.json': '{"scripts":{"bundle":"true"}}', 'package-lock.json': '{}' });
    const settings = { setup: 'npm ci', build: 'npm run bundle' };
    await withTestContext(repository.path, { settings }, async ({ workspace }, events) => {
      expect(await workspace.withCheckout({ commit: old }, async ({ commit }) => commit)).toEqual({
        ok: true,
        value: old,
      });
      expect(events).toEqual([]);
    });
  });

  it.each([
    ['setup', 'The set-up command (echo why; exit 2) exited with 2.'],
    ['build', 'The build command (echo why; exit 2) exited with 2.'],
  ])('whose %s fails says so with the run, even if it was to be quiet', async (step, reason) => {
    await withTestContext(
      project().path,
      { settings: { [step]: 'echo why; exit 2' } },
      async ({ workspace }, events) => {
        const attempt = await workspace.withCheckout({ commit: workspace.base, quiet: true }, async () => {});
        expect(attempt).toMatchObject({ ok: false, failure: { step, reason, run: { output: 'why\n' } } });
        expect(runsOf(events)).toEqual([attempt.failure.run]);
      },
    );
  });

  it('whose patch does not apply says so', async () => {
    const patch = project({ 'a.txt': 'other\n' }).patchFor({ 'a.txt': 'two\n' });
    await expect(withTestCheckout(project().path, { patch }, async () => {})).rejects.toThrow(
      /does not apply to \w{7}: .*a\.txt/,
    );
  });

  it('reads and writes through no link that leads outside', async () => {
    const outside = temporaryFolder();
    writeFileSync(join(outside, 'private.txt'), 'private');
    await withTestCheckout(project().path, {}, async ({ sh, checkout }) => {
      const [to, scratch] = [outside, checkout.inside.scratch].map(quote);
      await sh(`ln -s ${to} out; ln -s ${to}/private.txt file; ln -s ${to}/new dangling; ln -s a.txt inner; mkfifo pipe
        cd ${scratch}; mkdir -p reports/deep; echo ok > reports/deep/one.xml; ln -s ${to} reports/out`);
      for (const path of ['out/private.txt', 'file', 'pipe', join(outside, 'private.txt'), '../../index']) {
        expect(await checkout.readFile('root', path)).toBeNull();
      }
      for (const path of ['out/new', 'out/deep/new', 'file', 'dangling', '../new']) {
        await expect(checkout.writeFile(path, 'written')).rejects.toThrow('leads outside');
      }
      expect(await checkout.listFiles('root', 'out')).toEqual([]);
      expect(await checkout.listFiles('scratch', 'reports')).toEqual(['reports/deep/one.xml']);
      expect(await checkout.readFile('root', 'inner')).toBe('one\n');
      await checkout.writeFile('new/é.txt', 'written');
      expect((await sh('cat new/é.txt')).stdout).toBe('written');
    });
    expect(readdirSync(outside)).toEqual(['private.txt']);
    expect(readFileSync(join(outside, 'private.txt'), 'utf8')).toBe('private');
  });
});

describe('a run', () => {
  it('is recorded with its reading, its output redacted and storable, and its patch as it is', async () => {
    const repository = project();
    const patch = repository.patchFor({ 'a.txt': 'hunter2\n' });
    await withTestCheckout(
      repository.path,
      { patch, secrets: { KEY: 'hunter2' } },
      async ({ sh, checkout, events }) => {
        const tools = { show: '#!/bin/sh\nprintf "key $KEY \\000"' };
        const { run, stdout } = await sh(quote(`${checkout.inside.tools}/show`), { tools, read: () => 'absent' });
        await sh('echo unseen', { quiet: true });
        expect(stdout).toBe('key hunter2 \0');
        expect(run).toMatchObject({
          output: 'key [redacted] \uFFFD',
          patch,
          commit: checkout.commit,
          reading: 'absent',
        });
        expect(runsOf(events)).toEqual([run]);
        expect(logOf(events)).toContain(run.output);
        expect(logOf(events)).not.toMatch(/hunter2|unseen/);
      },
    );
  });

  it('is logged while it runs, and can be ended early', async () => {
    await withTestCheckout(project().path, {}, async ({ sh, events }) => {
      const early = new AbortController();
      const finished = sh('echo $((6 * 7)); sleep 600', { signal: early.signal });
      await expect.poll(() => logOf(events), { timeout: 60_000 }).toContain('42\n');
      early.abort();
      expect((await finished).run).toMatchObject({ exitCode: null, signal: 'SIGKILL', timedOut: false });
    });
  });

  it('rejects once the job is cancelled, as does all else, and leaves no files', async () => {
    const [job, dataDir] = [new AbortController(), temporaryFolder()];
    await withTestCheckout(project().path, { signal: job.signal, dataDir }, async ({ sh, checkout, workspace }) => {
      await sh('mkdir -p locked/in && chmod 0 locked');
      const running = sh('sleep 600');
      job.abort(new Error('Cancelled'));
      await expect(running).rejects.toThrow('Cancelled');
      await expect(checkout.readFile('root', 'a.txt')).rejects.toThrow('Cancelled');
      await expect(workspace.repository.applyPatch(workspace.base, 'x')).rejects.toThrow('Cancelled');
      await expect(workspace.withCheckout({ commit: workspace.base }, async () => {})).rejects.toThrow('Cancelled');
    });
    expect(readdirSync(join(dataDir, 'jobs'))).toEqual([]);
  });

  it('waits for its turn where runs may not overlap', async () => {
    await withTestCheckout(project().path, { settings: { parallel: false } }, async ({ sh, checkout, workspace }) => {
      const trace = 'echo in >> trace; node -e 0; echo out >> trace';
      await Promise.all([sh(trace), sh(trace)]);
      expect(await checkout.readFile('root', 'trace')).toBe('in\nout\nin\nout\n');
      expect(workspace.parallelism).toBe(1);
    });
  });

  it('does not start if the app is never ready', async () => {
    const settings = { app: { command: 'sleep 600', ready: 'false' }, timeouts: { ready: 0.2 } };
    const { startProblem } = await withTestCheckout(project().path, { settings }, ({ sh }) =>
      sh('true', { beside: 'app' }),
    );
    expect(startProblem).toBe('The app was not ready after 0.2 s (checked by: false). It printed nothing.');
  });
});
