import { execSync, spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { LIMITS } from '@/lib/domain/defaults';
import { createRepository, temporaryFolder } from '@/test/support/repository';
import { offeredSandboxes } from '@/test/support/sandboxes';
import { withTestCheckout, withTestContext } from '@/test/support/workspace';
import { detectSandbox } from '../workspace/detect-sandbox';
import { quote } from './shell';

const detect = (kind, env = {}) => detectSandbox({ ...process.env, INQUEST_SANDBOX: kind, ...env });
const offered = await offeredSandboxes();

function project(files = {}) {
  const repository = createRepository();
  repository.commit('Start', { 'README.md': 'Hello\n', ...files });
  return repository.path;
}

/** A long sleep that can be told from every other process. */
const sleeper = () => `sleep 600.${randomInt(1e9)}`;

// Slim Linux images have no `ps`, and macOS has no /proc.
const LIST_PROCESSES = existsSync('/proc') ? 'cat /proc/[0-9]*/cmdline 2>/dev/null || true' : 'ps -Ao args';
function isRunning(command) {
  const listing = execSync(LIST_PROCESSES, { encoding: 'utf8', maxBuffer: 2 ** 28 });
  return listing.includes(`${command.replace(' ', '\0')}\0`) || listing.includes(`\n${command}\n`);
}
const eventually = (read) => expect.poll(read, { timeout: 60_000 });

async function listen() {
  const server = createServer((_, reply) => reply.end('from the host')).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return server;
}
const get = (port) =>
  `node -e "http.get('http://127.0.0.1:${port}', (r) => r.pipe(process.stdout)).on('error', (e) => console.log(e.code))"`;

describe('detecting the sandbox', () => {
  it('takes the best that the host offers', async () => {
    expect((await detect('')).kind).toBe(offered[0].kind);
  });

  it('refuses a name that it does not know', async () => {
    await expect(detect('docker')).rejects.toThrow('must be one of bubblewrap, unshare, none');
  });

  it('does not fall back from one that was asked for', async () => {
    vi.stubEnv('PATH', temporaryFolder());
    onTestFinished(() => void vi.unstubAllEnvs());
    await expect(detect('bubblewrap')).rejects.toThrow('bwrap is not installed');
  });
});

describe.each(offered)('a command in the sandbox $kind', (sandbox) => {
  it('gives its exit code and streams, also from folders with awkward names', async () => {
    const repository = createRepository(join(temporaryFolder(), "it's a répo"));
    repository.commit('Start', { 'süb dir/ファイル.txt': 'found\n' });
    const options = { sandbox, dataDir: join(temporaryFolder(), "dä ta:1,'2"), settings: { workdir: 'süb dir' } };
    const { run, stdout } = await withTestCheckout(repository.path, options, ({ sh }) =>
      sh('cat ファイル.txt; git log --format=%s; echo warning > /dev/stderr; exit 3'),
    );
    expect(stdout).toBe('found\nStart\n');
    expect(run).toMatchObject({
      exitCode: 3,
      signal: null,
      timedOut: false,
      output: expect.stringMatching(/^warning$/m),
    });
  });

  it("gets the project's environment and none of the runner's", async () => {
    vi.stubEnv('INQUEST_TOKEN', 'of the runner');
    onTestFinished(() => void vi.unstubAllEnvs());
    const options = { sandbox, settings: { env: { MODE: "it's $HOME" } }, secrets: { KEY: 'hunter2' } };
    const { stdout } = await withTestCheckout(project(), options, ({ sh }) => sh('env', { env: { EXTRA: 'yes' } }));
    expect(stdout.split('\n')).toEqual(expect.arrayContaining(["MODE=it's $HOME", 'KEY=hunter2', 'EXTRA=yes']));
    expect(stdout).not.toContain('of the runner');
  });

  it('is stopped at its time limit, and leaves no process behind', async () => {
    const [orphan, endless] = [sleeper(), sleeper()];
    await withTestCheckout(project(), { sandbox }, async ({ sh }) => {
      expect((await sh(`${orphan} & echo done`)).run.exitCode).toBe(0);
      const { run } = await sh(`trap '' TERM; ${endless}`, { timeoutSeconds: 0.2 });
      expect(run).toMatchObject({ exitCode: null, timedOut: true, output: 'Stopped at the time limit of 0.2 s.\n' });
    });
    await eventually(() => [orphan, endless].filter(isRunning)).toEqual([]);
  });

  it('is stopped once it floods its output, of which the start and the end are kept', async () => {
    const { run } = await withTestCheckout(project(), { sandbox }, ({ sh }) => sh('echo first; yes flood'));
    expect(run.output).toMatch(/^first\nflood\n[^]+characters left out[^]+Stopped after printing more than 64 MB\.\n$/);
    expect(run.output.length).toBeLessThanOrEqual(LIMITS.runOutput);
    expect(run).toMatchObject({ exitCode: null, timedOut: false, cap: 'output' });
  });

  it('has its services and app beside it, started in order and asked to stop', async () => {
    const server = await listen();
    const { port } = server.address();
    await once(server.close(), 'close');
    const path = project({
      'app.js': `const fs = require('fs');
        const stock = fs.readFileSync('stock.txt');
        require('http').createServer((_, reply) => reply.end(stock)).listen(${port}, '127.0.0.1');
        console.log('listening');
        process.on('SIGTERM', () => process.exit(fs.writeFileSync('stopped.txt', 'cleanly')));`,
    });
    const store = sleeper();
    const settings = {
      services: [{ name: 'store', command: `echo 7 in stock > stock.txt; ${store}`, ready: 'test -s stock.txt' }],
      app: { command: 'node app.js', ready: `http://127.0.0.1:${port}/` },
    };
    await withTestCheckout(path, { sandbox, settings }, async ({ sh, checkout }) => {
      expect(await sh(`${get(port)}; exit 1`, { beside: 'app' })).toMatchObject({
        startProblem: null,
        besideOutput: expect.stringContaining('listening'),
        run: { exitCode: 1, output: '7 in stock\n' },
      });
      await eventually(() => isRunning(store)).toBe(false);
      expect((await sh(get(port), { beside: 'services' })).stdout).toBe('ECONNREFUSED\n');
      expect(await checkout.readFile('root', 'stopped.txt')).toBe('cleanly');
    });
  });

  it('does not run when a service fails, and says what the service printed', async () => {
    const services = [{ name: 'db', command: 'echo bad password hunter2 >&2; exit 4', ready: 'false' }];
    const options = { sandbox, settings: { services }, secrets: { PASSWORD: 'hunter2' } };
    const finished = await withTestCheckout(project(), options, ({ sh }) => sh('echo ran', { beside: 'services' }));
    expect(finished.startProblem).toBe(
      'The service "db" exited with 4 before the command could start. Output:\nbad password [redacted]',
    );
    expect(finished).toMatchObject({ stdout: '', run: { exitCode: null, output: `${finished.startProblem}\n` } });
  });

  it('dies with a runner that is killed, whose files the next job removes', async () => {
    const [path, dataDir, endless] = [project(), temporaryFolder(), sleeper()];
    const script = `const { withTestCheckout } = await import('./test/support/workspace.ts');
      const [path, dataDir, command] = process.argv.slice(1);
      await withTestCheckout(path, { dataDir }, ({ sh }) => sh(command, { timeoutSeconds: 600 }));`;
    const runner = spawn(
      process.execPath,
      ['--import=tsx', '--input-type=module', '-e', script, path, dataDir, endless],
      {
        env: { ...process.env, INQUEST_SANDBOX: sandbox.kind },
        stdio: 'inherit',
      },
    );
    onTestFinished(() => void runner.kill('SIGKILL'));
    await eventually(() => isRunning(endless)).toBe(true);
    runner.kill('SIGKILL');
    await once(runner, 'exit');
    await eventually(() => isRunning(endless)).toBe(false);

    expect(readdirSync(join(dataDir, 'jobs'))).toHaveLength(1);
    await withTestContext(path, { dataDir }, async () => {});
    expect(readdirSync(join(dataDir, 'jobs'))).toEqual([]);
  });

  if (sandbox.kind === 'none') return;

  it('is not root, sees no file of the host, and can write only where it should', async () => {
    const [outside, shown] = [temporaryFolder(), temporaryFolder()];
    const withShown = await detect(sandbox.kind, { INQUEST_SANDBOX_PATHS: shown });
    const { stdout } = await withTestCheckout(project(), { sandbox: withShown }, ({ sh, checkout }) => {
      const { root, scratch, tools } = checkout.inside;
      const places = [root, scratch, '/tmp', tools, shown, '/inquest/objects/0', '/'].map(quote).join(' ');
      return sh(`id -un; id -u; pwd
        for seen in ${[outside, shown, checkout.host.root].map(quote).join(' ')}; do test -e "$seen" && echo sees "$seen"; done
        for place in ${places}; do touch "$place/new" 2>/dev/null && echo wrote "$place"; done`);
    });
    const wrote = ['/inquest/repo', '/inquest/scratch', '/tmp'].map((place) => `wrote ${place}`);
    expect(stdout.trim().split('\n')).toEqual(['inquest', '1000', '/inquest/repo', `sees ${shown}`, ...wrote]);
    expect(existsSync(join(shown, 'new'))).toBe(false);
  });

  it('finds a toolchain in the home folder, and nothing else of that folder', async () => {
    const home = temporaryFolder();
    const prefix = join(home, '.nvm/versions/v1');
    for (const folder of ['bin', 'lib']) mkdirSync(join(prefix, folder), { recursive: true });
    writeFileSync(join(prefix, 'bin/tool'), '#!/bin/sh\ncat "${0%/*}/../lib/data"', { mode: 0o755 });
    writeFileSync(join(prefix, 'lib/data'), 'works\n');
    writeFileSync(join(home, 'notes.txt'), 'private');
    const withTool = await detect(sandbox.kind, { HOME: home, PATH: `${prefix}/bin:${home}:${process.env.PATH}` });
    const { stdout } = await withTestCheckout(project(), { sandbox: withTool }, ({ sh }) =>
      sh(`tool; ls -A ${quote(home)}`),
    );
    expect(stdout).toBe('works\n.nvm\n');
  });

  it('reaches the network only in the set-up, or where the project allows it', async () => {
    const reach = get((await listen()).address().port);
    const settings = { setup: `${reach} > ~/fetched` };
    const closed = await withTestCheckout(project(), { sandbox, settings }, ({ sh }) => sh(`cat ~/fetched; ${reach}`));
    expect(closed.stdout).toBe('from the hostECONNREFUSED\n');
    const open = await withTestCheckout(project(), { sandbox, settings: { network: true } }, ({ sh }) => sh(reach));
    expect(open.stdout).toBe('from the host');
  });

  it('loses even a child that has left its session', async () => {
    const daemon = sleeper();
    const command = `setsid sh -c 'touch started; exec ${daemon}' > /dev/null 2>&1 & until test -e started; do :; done`;
    await withTestCheckout(project(), { sandbox }, ({ sh }) => sh(command));
    await eventually(() => isRunning(daemon)).toBe(false);
  });

  it('cannot take more memory than the project allows', async () => {
    const take = (mb, ms) =>
      `node -e "kept = Buffer.alloc(${mb} * 2 ** 20, 1); setTimeout(() => kept, ${ms})" && echo got ${mb}`;
    const { stdout } = await withTestCheckout(project(), { sandbox, settings: { memoryMb: 512 } }, ({ sh }) =>
      sh(`${take(64, 0)}; ${take(1024, 20_000)}`),
    );
    expect(stdout).toBe('got 64\n');
  });
});
