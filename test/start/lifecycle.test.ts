import { holders } from '@/cli/bootstrap/lock.js';
import { createDatabase, query } from '@/test/support/database';
import { startInstance, type Instance } from '@/test/support/instance';
import { appOf, postgresOf } from '@/test/support/processes';
import { scratchFolder } from '@/test/support/scratch';
import { teamWith } from '@/test/system/support/team';
import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import { connect } from 'node:net';
import path from 'node:path';
import { describe, expect, inject, it, onTestFinished } from 'vitest';

async function start(env = {}, runner = true) {
  const instance = await startInstance({ env, runner });
  onTestFinished(instance.stop);
  return instance;
}

function isListening(url: string) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1');
  return once(socket, 'connect').then(
    () => Boolean(socket.destroy()),
    () => false,
  );
}

const runners = ({ dataDir }: Instance) => holders(path.join(dataDir, 'runner/lock'));

async function runningParts(instance: Instance) {
  const parts = {
    app: await isListening(instance.url),
    postgres: existsSync(path.join(instance.dataDir, 'postgres/data/postmaster.pid')),
    runner: runners(instance).length > 0,
  };
  return Object.keys(parts).filter((name) => parts[name]);
}

async function startWhole(env = {}) {
  const instance = await start(env);
  await expect.poll(() => runningParts(instance)).toEqual(['app', 'postgres', 'runner']);
  return instance;
}

describe('an instance', () => {
  it('prints the set-up link, stops everything on Ctrl-C, and starts again with nothing to redo', async () => {
    const env = { INQUEST_DATA_DIR: scratchFolder(), INQUEST_ADMIN_TOKEN: '' };
    const first = await startWhole(env);
    expect(first.setupLink).toMatch(new RegExp(`^${first.url}/setup\\?token=[0-9a-f]{64}$`));
    expect(first.output()).toContain('Applied migration');
    expect(statSync(path.join(first.dataDir, 'secret')).mode & 0o777).toBe(0o600);

    // Under npm, one Ctrl-C arrives twice.
    first.launcher.child.kill('SIGINT');
    first.launcher.child.kill('SIGINT');
    expect(await first.launcher.exited).toBe(0);
    expect(await runningParts(first)).toEqual([]);

    const second = await start({ ...env, PORT: new URL(first.url).port });
    expect(second.setupLink).toBe(first.setupLink);
    expect(second.output()).not.toMatch(/Installing|Compiling|Generating|Building|Applied/);
  });

  it('leaves nothing running after kill -9, and starts again with its data', async () => {
    const env = { INQUEST_DATA_DIR: scratchFolder() };
    const first = await startWhole(env);
    await query(first.databaseUrl, `CREATE TABLE kept AS SELECT 'row' AS value`);
    first.launcher.child.kill('SIGKILL');
    await expect.poll(() => runningParts(first)).toEqual([]);

    const second = await start(env, false);
    expect(await query(second.databaseUrl, 'SELECT * FROM kept')).toEqual([{ value: 'row' }]);
  });

  it('starts its runner, its app and its Postgres again after kill -9, and at a stop ends what is open', async () => {
    const instance = await startWhole();
    const team = teamWith(instance.adminToken, instance.url);
    const status = () => team.send('GET', '/api/v1/me').then((reply) => reply.status, String);
    const [crashed] = runners(instance);
    process.kill(crashed, 'SIGKILL');
    await expect.poll(() => runners(instance).filter((pid) => pid !== crashed)).toHaveLength(1);
    expect(instance.output()).toContain('The runner stopped (SIGKILL); starting it again.');

    process.kill(postgresOf(instance), 'SIGKILL');
    await instance.launcher.says(/The embedded Postgres stopped \(SIGKILL\); starting it again/);
    expect([200, 503]).toContain(await status());
    expect((await fetch(`${instance.url}/api/live`)).status).toBe(200);
    await expect.poll(status).toBe(200);
    await instance.launcher.says(/The job queue failed/);
    expect(instance.output()).not.toMatch(/\[object Object\]|requestId.*The job queue failed/);

    process.kill(appOf(instance), 'SIGKILL');
    await instance.launcher.says(/The app stopped \(SIGKILL\); starting it again/);
    await expect.poll(status).toBe(200);

    const headers = { authorization: `Bearer ${instance.adminToken}` };
    // A browser opens connections ahead of need, and may never use them.
    const unused = connect(Number(new URL(instance.url).port), '127.0.0.1').resume();
    await once(unused, 'connect');
    const stream = await fetch(`${instance.url}/api/v1/events`, { headers });
    instance.launcher.child.kill();
    // A stream that was cut off, not ended, would reject.
    expect(await stream.text()).toContain('retry:');
    expect(await instance.launcher.exited).toBe(0);
    expect(instance.output()).not.toContain('did not stop');
    expect(await runningParts(instance)).toEqual([]);
  });

  it('uses the database, secret and public address that it is given, and no runner if told so', async () => {
    const instance = await start(
      {
        DATABASE_URL: await createDatabase(inject('instance').databaseUrl),
        INQUEST_SECRET: 's'.repeat(32),
        INQUEST_URL: 'https://bugs.example.com',
        INQUEST_ADMIN_TOKEN: '',
      },
      false,
    );
    expect(await runningParts(instance)).toEqual(['app']);
    expect(instance.setupLink).toMatch(/^https:\/\/bugs\.example\.com\/setup\?token=/);
    expect(await query(instance.databaseUrl, 'SELECT 1 FROM _prisma_migrations')).not.toEqual([]);
    expect(existsSync(path.join(instance.dataDir, 'secret'))).toBe(false);
  });

  it('sends the security headers', async () => {
    const { headers } = await fetch(`${inject('instance').url}/api/health`);
    expect(headers.get('content-security-policy')).toContain("frame-ancestors 'none'");
    expect(headers.get('x-content-type-options')).toBe('nosniff');
    expect(headers.has('x-powered-by')).toBe(false);
  });
});
