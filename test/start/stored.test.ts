import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, inject, it, onTestFinished } from 'vitest';
import { parseJson } from '@/lib/domain/text/parse-json';
import { createDatabase, query } from '@/test/support/database';
import { runInquest, startInstance } from '@/test/support/instance';
import { scratchFolder } from '@/test/support/scratch';
import { api } from '@/lib/contracts/api';
import { protocolClient } from '@/test/system/support/protocol-client';
import { teamWith } from '@/test/system/support/team';

const STORED = path.join(import.meta.dirname, 'stored');
const NAMES = readdirSync(STORED).filter((name) => !name.endsWith('.ts'));

/** What is not stored: a follow-up falls due with the date alone, and a next step is worded as it is read. */
const storedPart = (text) => text.replace(/"(overdue|headline)":(\w+|"[^"\\]*")/g, '"$1":null');

/** Restores a backup, lets `beforeUpgrade` change it while it has its old schema, and starts this version on it. */
async function upgrade(name, beforeUpgrade = async (_databaseUrl) => {}) {
  const { url, token, replies } = JSON.parse(readFileSync(path.join(STORED, name, 'replies.json'), 'utf8'));
  const env = { INQUEST_DATA_DIR: scratchFolder(), DATABASE_URL: await createDatabase(inject('instance').databaseUrl) };
  const restore = runInquest(['restore', path.join(STORED, name, 'database.backup')], env);
  expect(await restore.exited, restore.output()).toBe(0);
  await beforeUpgrade(env.DATABASE_URL);
  const instance = await startInstance({
    env: { ...env, INQUEST_URL: url, INQUEST_ADMIN_TOKEN: token, INQUEST_LOG_DAYS: '0' },
    runner: false,
  });
  onTestFinished(instance.stop);
  return { instance, token, replies };
}

it.each(NAMES)('opens the database of %s whole', async (name) => {
  const { instance, token, replies } = await upgrade(name);
  for (const [route, then] of Object.entries(replies)) {
    const reply = await fetch(`${instance.url}/api/v1/${route}`, { headers: { authorization: `Bearer ${token}` } });
    const [now, recorded] = [await reply.text(), then].map(storedPart);
    // A later version may add fields.
    expect({ [route]: parseJson(now) ?? now }).toMatchObject({ [route]: parseJson(recorded) ?? recorded });
  }
});

/** The backup was made at rest. This takes the sample's issue back to before its approval. */
const UNDO_APPROVAL = `
  WITH issue AS (UPDATE "Issue" SET status = 'awaiting_approval' WHERE status = 'fixed' AND lane <> 'hotfix' RETURNING id),
    fix AS (DELETE FROM "Fix" WHERE "issueId" IN (SELECT id FROM issue)),
    approval AS (DELETE FROM "Approval" WHERE "issueId" IN (SELECT id FROM issue)),
    solution AS (DELETE FROM "Solution" WHERE "issueId" IN (SELECT id FROM issue)),
    ship AS (DELETE FROM "Job" WHERE kind = 'ship' AND "issueId" IN (SELECT id FROM issue)),
    incident AS (UPDATE "Incident" SET status = 'open', "resolvedAt" = NULL WHERE "issueId" IN (SELECT id FROM issue))
  SELECT id FROM issue`;

/** A job as version 0.1.0 queued it, for a project that requires a label. */
const QUEUE_JOB = `
  WITH project AS (UPDATE "Project" SET "runnerLabels" = '{gpu}' WHERE name = 'Totals' RETURNING id, "teamId"),
    job AS (
      INSERT INTO "Job" (id, "teamId", "projectId", kind, need, input)
      SELECT gen_random_uuid(), "teamId", id, 'watch', 'protocol-2', '{"target": "default"}' FROM project RETURNING *)
  INSERT INTO pgboss.job (id, name, data, priority, group_id, policy, retry_limit, heartbeat_seconds)
  SELECT id, 'team-' || "teamId", jsonb_build_object('id', id), -1, need || ' ' || "projectId", 'standard', 2, 30 FROM job
  RETURNING id`;

it('carries on with an approval and a job that were waiting in version 0.1.0', async () => {
  let issueId, jobId;
  const { instance, token } = await upgrade('2026-12', async (databaseUrl) => {
    await query(databaseUrl, 'UPDATE "Project" SET "watchDueAt" = NULL');
    [{ id: issueId }] = await query(databaseUrl, UNDO_APPROVAL);
    [{ id: jobId }] = await query(databaseUrl, QUEUE_JOB);
  });
  const team = teamWith(token, instance.url);
  const plain = await protocolClient(team);
  const labelled = await protocolClient(team, { name: 'Labelled', labels: ['gpu'] });

  expect(await plain.claim()).toBeNull();
  const job = await labelled.take('watch');
  expect(job).toMatchObject({ id: jobId, attempt: 1, project: { secrets: { API_KEY: 'a secret value' } } });
  await job.finish({ type: 'blocked', reason: 'Not read.', runIds: [] });
  expect((await team.call(api.getQueue, {})).total).toBe(0);

  const { options } = await team.issue(issueId);
  await team.approve(issueId, options.find(({ approvable }) => approvable).id);
  await (await plain.take('ship')).finish({ type: 'shipped', branch: 'fix/sample', commit: 'b'.repeat(40) });
  const { status, incidentId } = await team.issue(issueId);
  expect(status).toBe('fixed');
  const { items } = await team.call(api.listIncidents, { query: {} });
  expect(items.find(({ id }) => id === incidentId).status).toBe('resolved');
});
