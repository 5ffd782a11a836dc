import { readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, inject, it, onTestFinished } from 'vitest';
import { api } from '@/lib/contracts/api';
import { createDatabase, query } from '@/test/support/database';
import { runInquest, startInstance } from '@/test/support/instance';
import { scratchFolder } from '@/test/support/scratch';
import { protocolClient, queuedIssue } from '@/test/system/support/protocol-client';
import { teamWith } from '@/test/system/support/team';

async function inquest(args, env) {
  const run = runInquest(args, env);
  return { code: await run.exited, output: run.output() };
}

it('takes a running instance, with its attachments, secrets and queue, from embedded to external Postgres', async () => {
  const bytes = Buffer.from(Array.from({ length: 300_000 }, (_, index) => index % 256));
  const { team, id } = await queuedIssue({
    description: 'total([1, 2]) gives 4.\n\\.\n\tAfter a line that ends COPY’s data \\N.',
    attachments: [{ name: 'core.bin', base64: bytes.toString('base64') }],
  });
  const before = await team.issue(id);
  const file = path.join(scratchFolder(), 'all.backup');
  const source = { INQUEST_DATA_DIR: inject('instance').dataDir };
  expect(await inquest(['backup', file], source)).toMatchObject({ code: 0 });
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(await inquest(['backup', file], source)).toEqual({ code: 1, output: `${file} exists: name a new file.\n` });

  const env = { INQUEST_DATA_DIR: scratchFolder(), DATABASE_URL: await createDatabase(inject('instance').databaseUrl) };
  writeFileSync(`${file}.cut`, readFileSync(file).subarray(0, -4));
  expect((await inquest(['restore', `${file}.cut`], env)).output).toContain('cut short or damaged');
  expect(await query(env.DATABASE_URL, `SELECT FROM pg_tables WHERE schemaname = 'public'`)).toEqual([]);
  expect(await inquest(['restore', file], env)).toMatchObject({
    code: 0,
    output: expect.stringMatching(/^Restored.*\n$/),
  });
  expect((await inquest(['restore', file], env)).output).toContain('The database is not empty');

  const copy = await startInstance({ env, runner: false });
  onTestFinished(copy.stop);
  const restored = teamWith(team.token, copy.url);
  // The issue's runner may have gone offline meanwhile.
  const nextStep = {
    ...before.nextStep,
    headline: expect.toBeOneOf(['Reproducing the bug', before.nextStep.headline, 'Waiting for a runner']),
    noRunner: expect.toBeOneOf([null, 'No runner is online.']),
  };
  expect(await restored.issue(id)).toEqual({ ...before, nextStep });
  const download = await fetch(`${copy.url}/api/v1/attachments/${before.attachments[0].id}`, {
    headers: { authorization: `Bearer ${team.token}` },
  });
  expect(Buffer.from(await download.arrayBuffer()).equals(bytes)).toBe(true);
  expect((await restored.call(api.search, { query: { q: 'totals' } })).items).toHaveLength(1);

  const job = await (await protocolClient(restored)).take('reproduce');
  expect(job.project.secrets).toEqual({ API_KEY: 'a secret value' });
  await job.finish({ type: 'no_reproducer', tried: 'Nothing.', question: null, runIds: [] });
  expect((await restored.issue(id)).busy).toBe(false);
  await expect(query(env.DATABASE_URL, 'DELETE FROM "TrailEntry"')).rejects.toThrow();
});
