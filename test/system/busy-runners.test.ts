import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import pg from 'pg';
import { expect, inject, it, onTestFinished } from 'vitest';
import { api } from '@/lib/contracts/api';
import { runnerApi } from '@/lib/contracts/runner-protocol';
import { LIMITS } from '@/lib/domain/defaults';
import { DIAGNOSIS, queuedIssue } from './support/protocol-client';

const gaveUp = (job) => ({ type: 'no_reproducer', tried: `Nothing in ${job.issue.key}.`, question: null, runIds: [] });

/** So many jobs of one team, claimed at once. */
async function claimedAtOnce(count) {
  const { team, runner, project } = await queuedIssue();
  for (let n = 1; n < count; n++) await team.file(project);
  const jobs = await Promise.all(Array.from({ length: count + 3 }, () => runner.claim()));
  async function endings(job) {
    const { items } = await team.call(api.getTrail, { params: { id: job.issue.id } });
    return items.map(({ finding }) => finding).filter((finding) => finding.startsWith('Nothing in'));
  }
  return { team, jobs: jobs.filter(Boolean), endings };
}

it('gives each of many claims a job of its own, and stores each of their repeated finishes once', async () => {
  const { jobs, endings } = await claimedAtOnce(20);
  expect([jobs.length, new Set(jobs.map(({ issue }) => issue.id)).size]).toEqual([20, 20]);
  await Promise.all(jobs.flatMap((job) => [job.finish(gaveUp(job)), job.finish(gaveUp(job))]));
  for (const job of jobs) expect(await endings(job)).toEqual([gaveUp(job).tried]);
});

it('moves each issue by its own result, whatever that text holds', async () => {
  const reasons = [
    '"Quoted", with a \\ and a \\u0000.',
    '\'); DROP TABLE "Job"; --',
    'null',
    '{a,b}\n\t\u2028 Größe 🐛',
  ];
  const { team, jobs } = await claimedAtOnce(reasons.length);
  const before = await Promise.all(jobs.map((job) => team.issue(job.issue.id)));
  await Promise.all(jobs.map((job, n) => job.finish({ type: 'blocked', reason: reasons[n], runIds: [] })));
  for (const [n, job] of jobs.entries()) {
    const { status, busy, nextStep, phases, updatedAt } = await team.issue(job.issue.id);
    expect({ status, busy }).toEqual({ status: 'needs_human', busy: false });
    expect(nextStep.detail).toContain(reasons[n]);
    expect(phases).toMatchObject([{ state: 'finished', outcome: 'blocked', summary: reasons[n] }]);
    expect(updatedAt > before[n].updatedAt).toBe(true);
  }
});

it('refuses a wrong result, and stores those that came with it', async () => {
  const { team, jobs, endings } = await claimedAtOnce(8);
  const wrong = jobs[5];
  const replies = await Promise.allSettled(
    jobs.map((job) => job.finish(job === wrong ? { type: 'diagnosed', diagnosis: DIAGNOSIS } : gaveUp(job))),
  );
  expect(replies.map(({ status }) => status)).toEqual(jobs.map((job) => (job === wrong ? 'rejected' : 'fulfilled')));
  for (const job of jobs) expect(await endings(job)).toHaveLength(job === wrong ? 0 : 1);
  expect((await team.issue(wrong.issue.id)).busy).toBe(true);
});

it('holds up no other finish while one issue is locked', async () => {
  const { jobs, endings } = await claimedAtOnce(4);
  const [locked, ...free] = jobs;
  const client = new pg.Client(inject('instance').databaseUrl);
  await client.connect();
  onTestFinished(() => client.end());
  await client.query('BEGIN');
  await client.query('SELECT FROM "Issue" WHERE id = $1 FOR UPDATE', [locked.issue.id]);
  const waiting = locked.finish(gaveUp(locked));
  await Promise.all(free.map((job) => job.finish(gaveUp(job))));
  expect(await endings(locked)).toEqual([]);
  await client.query('COMMIT');
  await waiting;
  expect(await endings(locked)).toHaveLength(1);
});

it.each([
  ['names its length', { 'content-length': LIMITS.request + 1 }, 1],
  ['comes in chunks', {}, LIMITS.request + 1],
])('refuses a runner’s oversized body that %s, before it has ended', async (_, headers, sent) => {
  const { runner } = await queuedIssue();
  const upload = request(runner.url + runnerApi.claim.path, {
    method: 'POST',
    headers: { authorization: `Bearer ${runner.token}`, ...headers },
  });
  onTestFinished(() => void upload.destroy());
  const reply = await new Promise((resolve, reject) =>
    upload.on('response', resolve).on('error', reject).write(Buffer.alloc(sent, ' ')),
  );
  expect([reply.statusCode, (await json(reply)).error.message]).toEqual([413, expect.stringContaining('32 MB')]);
});
