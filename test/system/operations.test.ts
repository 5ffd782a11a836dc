import { expect, inject, it, onTestFinished } from 'vitest';
import { runnerApi } from '@/lib/contracts/runner-protocol';
import { api } from '@/lib/contracts/api';
import { LIMITS } from '@/lib/domain/defaults';
import { JOB_KINDS } from '@/lib/domain/vocabulary';
import { createDatabase, query } from '../support/database';
import { startInstance } from '../support/instance';
import { appOf } from '../support/processes';
import { protocolClient, queuedIssue } from './support/protocol-client';
import { newTeam, operatorTeam, teamWith } from './support/team';

const sql = (text, values) => query(inject('instance').databaseUrl, text, values);

it('logs each request as JSON under its id, with no secret of its path, and limits the rate', async () => {
  const DATABASE_URL = await createDatabase(inject('instance').databaseUrl);
  const env = { DATABASE_URL, INQUEST_LOG_FORMAT: 'json', INQUEST_RATE_LIMIT: '2' };
  const instance = await startInstance({ env, runner: false });
  onTestFinished(instance.stop);
  const secret = 'a-private-link-of-a-reporter';
  const reply = await fetch(`${instance.url}/api/v1/public/reports/${secret}`, { headers: { 'x-request-id': 'r-1' } });
  expect(reply.headers.get('x-request-id')).toBe('r-1');
  await instance.launcher.says(/r-1.*\n/);
  const lines = instance
    .output()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.at(-1)).toMatchObject({ requestId: 'r-1', route: '/api/v1/public/reports/{secret}', status: 404 });
  expect(instance.output()).not.toContain(secret);

  const team = teamWith(instance.adminToken, instance.url);
  // Five, so that three fall in one minute wherever it ends.
  const replies = await Promise.all([1, 2, 3, 4, 5].map(() => team.send('GET', '/api/v1/me')));
  expect(replies.find(({ status }) => status === 429).body.error.message).toContain('2 requests a minute');

  process.kill(appOf(instance), 'SIGKILL');
  await instance.launcher.says(/"level":"warn".*The app stopped/);
});

it('gives metrics to the operator’s team alone', async () => {
  await queuedIssue();
  const { body } = await operatorTeam().send('GET', '/api/metrics');
  expect(body).toMatch(/^inquest_jobs\{kind="reproduce",state="queued"\} [1-9]/m);
  expect(body.match(/^inquest_jobs\{/gm)).toHaveLength(2 * JOB_KINDS.length);
  expect(body).toMatch(
    /^inquest_http_request_duration_seconds_count\{method="POST",route="\/api\/v1\/issues",status="201"\} [1-9]/m,
  );
  expect((await (await newTeam()).send('GET', '/api/metrics')).status).toBe(403);
});

it.each([
  [{ version: '0.0.1' }, /version 0\.0\.1 .* Upgrade the runner/],
  [{ version: '0.1.0', protocol: 2, agents: [] }, /version 0\.1\.0 .* Upgrade the runner/],
  [{ version: '9.0.0', protocol: 99, sandbox: 'of a later kind' }, /version 9\.0\.0 .* Upgrade the app first/],
])('gives a runner of another protocol no job, and says what to upgrade: %j', async (info, advice) => {
  const { runner } = await queuedIssue();
  const body = { runner: { name: 'Other', sandbox: 'unshare', ...info }, waitSeconds: 0 };
  await expect(runner.call(runnerApi.claim, { body })).rejects.toMatchObject({
    code: 'conflict',
    message: expect.stringMatching(advice),
  });
  expect((await runner.take('reproduce')).attempt).toBe(1);
});

it('gives out a hotfix before older work of any severity', async () => {
  const { team, runner, project } = await queuedIssue();
  await team.file(project, { reach: 'all', title: 'Data loss: every payment crashes in production' });
  const hotfix = await team.file(project, { lane: 'hotfix' });
  expect((await runner.claim()).issue.id).toBe(hotfix.id);
});

it('removes a log after its days and says so, and ends a job that the queue has lost', async () => {
  const [old, lost] = [await queuedIssue(), await queuedIssue()];
  const job = await old.runner.take('reproduce');
  await job.record([{ type: 'log', text: 'Long ago' }]);
  await job.finish({ type: 'no_reproducer', tried: 'Nothing.', question: null, runIds: [] });
  const log = async () => (await old.team.call(api.getLog, { params: { id: job.id } })).text;
  expect(await log()).toBe('Long ago');
  await sql(`UPDATE "Job" SET "endedAt" = now() - interval '366 days' WHERE id = $1`, [job.id]);
  // As old as it is, it would be among the first.
  await sql(`UPDATE "LogChunk" SET id = -id WHERE "jobId" = $1`, [job.id]);
  await sql('DELETE FROM pgboss.job WHERE name = $1', [`team-${lost.team.id}`]);

  await expect.poll(log).toContain('removed for its age');
  expect(await lost.team.settled(lost.id)).toMatchObject({ status: 'needs_human' });
});

it('names a full disk to the runner, and as the reason why its job was given up', async () => {
  const DATABASE_URL = await createDatabase(inject('instance').databaseUrl);
  const instance = await startInstance({ env: { DATABASE_URL }, runner: false });
  onTestFinished(instance.stop);
  const team = teamWith(instance.adminToken, instance.url);
  const runner = await protocolClient(team);
  const project = await team.addProject('https://git.invalid/project.git');
  await runner.take('inspect');
  const { id } = await team.file(project);
  const job = await runner.take('reproduce');
  await query(
    DATABASE_URL,
    `CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
    CREATE TRIGGER no_room BEFORE INSERT ON "LogChunk" EXECUTE FUNCTION no_room()`,
  );
  await expect(job.record([{ type: 'log', text: 'More' }])).rejects.toThrow('disk is full');
  await query(DATABASE_URL, 'DELETE FROM pgboss.job WHERE id = $1', [job.id]);
  expect((await team.settled(id)).nextStep.detail).toContain('The server’s disk was full.');
});

it('answers a report, its attachments or a patch past their limit with 413', async () => {
  const { team, project, id } = await queuedIssue();
  const tooLarge = (limit) => ({ code: 'too_large', message: expect.stringContaining(`limit of ${limit}`) });
  await expect(team.file(project, { description: 'x'.repeat(LIMITS.text + 1) })).rejects.toMatchObject(
    tooLarge(LIMITS.text),
  );
  const attachments = Array(LIMITS.attachments + 1).fill({ name: 'a.log', base64: 'YQ==' });
  await expect(team.file(project, { attachments })).rejects.toMatchObject(tooLarge(LIMITS.attachments));
  const body = { title: 'Large', patch: 'x'.repeat(LIMITS.patch + 1) };
  await expect(team.call(api.addOption, { params: { id }, body })).rejects.toMatchObject(tooLarge(LIMITS.patch));
});
