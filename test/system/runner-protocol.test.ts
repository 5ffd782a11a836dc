import { randomUUID } from 'node:crypto';
import { describe, expect, inject, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { query } from '../support/database';
import {
  asEvents,
  DIAGNOSIS,
  HEAD,
  idsOf,
  issueWithPatch,
  queuedIssue,
  REPRODUCER_RAN,
  runShowing,
} from './support/protocol-client';

const STALE = { code: 'stale_attempt' };
const log = (text) => ({ type: 'log', text });
const sql = (text, values) => query(inject('instance').databaseUrl, text, values);

describe('a job', () => {
  it('goes to exactly one of the runners that ask at once', async () => {
    const { runner } = await queuedIssue();
    const jobs = await Promise.all(Array.from({ length: 8 }, () => runner.claim()));
    expect(jobs.filter(Boolean)).toMatchObject([
      { kind: 'reproduce', project: { secrets: { API_KEY: 'a secret value' } } },
    ]);
  });

  it('takes a repeated write once, and refuses one that skips ahead', async () => {
    const { team, runner, id } = await queuedIssue();
    const job = await runner.take('reproduce');
    await job.record([log('a'), log('b')]);
    await job.record([log('b'), log('c')], 1);
    await expect(job.record([log('e')], 4)).rejects.toMatchObject({ code: 'conflict' });
    expect((await team.call(api.getLog, { params: { id: job.id } })).text).toBe('abc');

    const result = { type: 'no_reproducer', tried: 'No snippet.', question: null, runIds: [] };
    await Promise.all([job.finish(result), job.finish(result)]);
    const { items } = await team.call(api.getTrail, { params: { id } });
    expect(items.filter(({ finding }) => finding === 'No snippet.')).toHaveLength(1);
  });

  it('is handed out again when its runner falls silent, and the old attempt can write no more', async () => {
    const { runner } = await queuedIssue();
    const first = await runner.take('reproduce');
    await sql(`UPDATE pgboss.job SET heartbeat_on = now() - interval '31 seconds' WHERE id = $1`, [first.id]);
    let second;
    await expect.poll(async () => (second ??= await runner.claim(10))).toMatchObject({ id: first.id, attempt: 2 });

    await expect(first.heartbeat()).rejects.toMatchObject(STALE);
    await expect(first.record([log('late')])).rejects.toMatchObject(STALE);
    await expect(first.finish({ ...REPRODUCER_RAN, runIds: [] })).rejects.toMatchObject(STALE);
    expect(await second.heartbeat()).toEqual({ cancelled: false });
  });

  it('ends in a reason and a retry after three lost attempts', async () => {
    const { team, runner, id } = await queuedIssue();
    for (let attempt = 1; attempt <= 3; attempt++) await (await runner.claim(10)).release('The disk is full.');
    const { status, nextStep } = await team.settled(id);
    expect([status, nextStep.detail]).toEqual([
      'needs_human',
      expect.stringContaining('tried 3 times. The disk is full.'),
    ]);
    await team.act(id, { action: 'retry' });
    expect((await runner.take('reproduce')).attempt).toBe(1);
  });

  it('goes to no runner, and says why, if a secret of its project cannot be read', async () => {
    const { team, runner, project, id } = await queuedIssue();
    await sql(`UPDATE "Secret" SET sealed = 'unreadable' WHERE "projectId" = $1`, [project.id]);
    expect(await runner.claim()).toBeNull();
    expect(await team.issue(id)).toMatchObject({
      status: 'needs_human',
      nextStep: { detail: expect.stringContaining('The secret API_KEY was stored under another INQUEST_SECRET') },
    });
  });

  it('takes a heartbeat that crosses its own finish', async () => {
    const job = await (await queuedIssue()).runner.take('reproduce');
    await job.finish({ type: 'no_reproducer', tried: 'Nothing to run.', question: null, runIds: [] });
    expect(await job.heartbeat()).toEqual({ cancelled: false });
  });

  it('tells its runner of a cancellation in the heartbeat', async () => {
    const { team, runner, id } = await queuedIssue();
    const job = await runner.take('reproduce');
    expect(await team.act(id, { action: 'cancel' })).toMatchObject({ busy: false, status: 'needs_human' });
    expect(await job.heartbeat()).toEqual({ cancelled: true });
    await expect(job.finish({ ...REPRODUCER_RAN, runIds: [] })).rejects.toMatchObject(STALE);
  });
});

describe('a claim with no runs behind it', () => {
  it('is no reproduction', async () => {
    const { team, runner, id } = await queuedIssue();
    await (await runner.take('reproduce')).finish({ ...REPRODUCER_RAN, runIds: [1, 2, 3].map(() => randomUUID()) });
    expect((await team.issue(id)).reproduction.verdict).toBe('broken');
  });

  it('is no culprit, no confirmed hypothesis and no confident diagnosis', async () => {
    const { team, runner, id } = await queuedIssue();
    await runner.reproduce();
    const job = await runner.take('diagnose');
    const parent = 'b'.repeat(40);
    const commit = { sha: HEAD, subject: 'Add', author: 'Test Author', date: new Date().toISOString() };
    const probe = (sha, result, runs) => ({
      type: 'probe',
      probe: { ...commit, sha, age: 0, result, note: null, runIds: idsOf(runs) },
    });
    const culprit = { type: 'culprit', culprit: { commit, parent } };
    const trials = [{ condition: 'Undone', expected: 'absent', runIds: [randomUUID()] }];
    const hypothesis = {
      id: randomUUID(),
      claim: 'This hunk',
      category: 'logic',
      weight: 1,
      evidence: [],
      prediction: 'Gone',
      observation: null,
      trials,
    };
    const [bad, good] = [runShowing('present'), runShowing('absent', parent)];

    await job.record([
      ...asEvents([bad]),
      probe(HEAD, 'bad', [bad]),
      probe(parent, 'good', []),
      culprit,
      { type: 'hypothesis', hypothesis },
    ]);
    expect(await team.issue(id)).toMatchObject({ introducedBy: null, hypotheses: [{ verdict: 'inconclusive' }] });

    await job.record([...asEvents([good]), probe(parent, 'good', [good]), culprit], 5);
    expect((await team.issue(id)).introducedBy).toMatchObject({ sha: HEAD, parent });

    await job.record([probe(parent, 'skipped', [good])], 8);
    await job.finish({ type: 'diagnosed', diagnosis: DIAGNOSIS });
    expect(await team.issue(id)).toMatchObject({
      introducedBy: null,
      diagnosis: { confidence: 'low' },
    });
    const { items } = await team.call(api.getTrail, { params: { id } });
    expect(items.filter(({ check }) => check === 'Tested: This hunk')).toMatchObject([{ mark: null }]);
  });

  it('is no proof', async () => {
    const { team, runner, id, optionId } = await issueWithPatch();
    await runner.prove([], []);
    await expect(team.approve(id, optionId)).rejects.toMatchObject({ code: 'conflict' });
  });
});

describe('approval', () => {
  it('by two at once is one approval and one push', async () => {
    const { team, runner, id, optionId } = await issueWithPatch({ lane: 'hotfix' });
    await runner.prove();
    const replies = await Promise.all(
      [1, 2].map(() => team.send('POST', `/api/v1/issues/${id}/approve`, { optionId })),
    );
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);

    await (await runner.take('ship')).finish({ type: 'shipped', branch: 'fix/a', commit: HEAD });
    expect(await runner.claim()).toBeNull();
    expect(await team.issue(id)).toMatchObject({ status: 'fixed', severity: 'critical', followUps: [{}, {}] });
  });

  it('opens once a block is waived, with the reason on record', async () => {
    const { team, runner, id, optionId } = await issueWithPatch();
    await runner.prove([{ key: 'removed-test', rule: 'guard', result: 'blocked' }]);
    const waive = (checkKey) =>
      team.call(api.waiveCheck, { params: { id }, body: { optionId, checkKey, reason: 'The test is the bug.' } });
    await expect(waive('suite')).rejects.toMatchObject({ code: 'conflict' });
    expect((await team.issue(id)).status).toBe('needs_human');

    const { status, options } = await waive('removed-test');
    expect([status, options[0].checks.at(-1).waiver.reason]).toEqual(['awaiting_approval', 'The test is the bug.']);
  });
});

it('keeps the trail from being rewritten, and secrets and tokens from being read in the database', async () => {
  const { team, project, id } = await queuedIssue();
  await expect(sql('UPDATE "TrailEntry" SET finding = $2 WHERE "issueId" = $1', [id, ''])).rejects.toThrow(
    'append-only',
  );
  await expect(sql('DELETE FROM "TrailEntry" WHERE "issueId" = $1', [id])).rejects.toThrow('append-only');

  const made = await team.call(api.createToken, { body: { name: 'Script', kind: 'api' } });
  const rows = await sql('SELECT * FROM "Secret", "Token" WHERE "projectId" = $1 AND "Token".id = $2', [
    project.id,
    made.id,
  ]);
  expect(rows).toHaveLength(1);
  expect(JSON.stringify([rows, project])).not.toMatch(new RegExp(`a secret value|${made.secret}`));
});
