import { freePort } from '@/cli/ports';
import { runInquest } from '@/test/support/instance';
import { scratchFolder } from '@/test/support/scratch';
import path from 'node:path';
import { describe, expect, inject, it } from 'vitest';

const shared = inject('instance');

/** Runs a command that must fail with one line, and gives that line. */
async function refusal(args: string[], env = {}) {
  const command = runInquest(args, { PORT: `${await freePort()}`, INQUEST_DATA_DIR: scratchFolder(), ...env });
  expect(await command.exited).toBe(1);
  expect(command.errors()).toMatch(/^[^\n]+\.\n$/);
  return command.errors();
}

describe('a start is refused in one sentence', () => {
  it('when the port is taken', async () => {
    const { port } = new URL(shared.url);
    expect(await refusal(['start'], { PORT: port })).toContain(`Port ${port} is already in use`);
  });

  it('when PORT is no port', async () => {
    expect(await refusal(['start'], { PORT: 'eighty' })).toContain('PORT must be a whole number from 1 to 65535');
  });

  it('when another instance has the data folder, which goes on working', async () => {
    expect(await refusal(['start'], { INQUEST_DATA_DIR: shared.dataDir })).toContain(`already using ${shared.dataDir}`);
    expect((await fetch(`${shared.url}/api/health`)).status).toBe(200);
  });

  it('when the data folder is a file', async () => {
    const file = path.join(scratchFolder({ file: '' }), 'file');
    expect(await refusal(['start'], { INQUEST_DATA_DIR: file })).toContain(`the data folder ${file} (it is a file)`);
  });

  it('when INQUEST_SANDBOX names no sandbox', async () => {
    expect(await refusal(['start'], { INQUEST_SANDBOX: 'docker' })).toContain('must be one of bubblewrap');
  });

  it('when nothing listens at DATABASE_URL, without showing the password', async () => {
    const server = `127.0.0.1:${await freePort()}`;
    const sentence = await refusal(['start'], { DATABASE_URL: `postgresql://inquest:hunter2@${server}/inquest` });
    expect(sentence).toContain(`Cannot connect to Postgres at ${server}`);
    expect(sentence).not.toContain('hunter2');
  });

  it('when DATABASE_URL names no database of that server', async () => {
    const DATABASE_URL = new URL('/missing', shared.databaseUrl).href;
    expect(await refusal(['start'], { DATABASE_URL })).toContain('database "missing" does not exist');
  });
});

describe('a runner is refused in one sentence', () => {
  it.each([
    [['--token=t'], 'with --url or INQUEST_URL'],
    [['--url=http://127.0.0.1'], 'with --token or INQUEST_TOKEN'],
    [['--token=t', '--url=localhost:3000'], '--url must be an http or https address'],
    [['--token=t', '--url=http://127.0.0.1', '--concurrency=0'], '--concurrency must be a whole number'],
  ])('given %j', async (args, reason) => {
    expect(await refusal(['runner', ...args])).toContain(reason);
  });
});
