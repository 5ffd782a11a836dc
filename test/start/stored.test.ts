import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, inject, it, onTestFinished } from 'vitest';
import { parseJson } from '@/lib/domain/text/parse-json';
import { createDatabase } from '@/test/support/database';
import { runInquest, startInstance } from '@/test/support/instance';
import { scratchFolder } from '@/test/support/scratch';
import { api } from '@/lib/contracts/api';
import { protocolClient } from '@/test/system/support/protocol-client';
import { teamWith } from '@/test/system/support/team';
import { createRepository } from '@/test/support/repository';

const STORED = path.join(import.meta.dirname, 'stored');
const NAMES = readdirSync(STORED).filter((name) => !name.endsWith('.ts'));

/** What is not stored: a follow-up falls due with the date alone, and a next step is worded as it is read. */
const storedPart = (text) => text.replace(/"(overdue|headline|noRunner)":(\w+|"[^"\\]*")/g, '"$1":null');

/** Restores a backup, and starts this version on it. */
async function upgrade(name) {
  const { url, token, replies } = JSON.parse(readFileSync(path.join(STORED, name, 'replies.json'), 'utf8'));
  const env = { INQUEST_DATA_DIR: scratchFolder(), DATABASE_URL: await createDatabase(inject('instance').databaseUrl) };
  const restore = runInquest(['restore', path.join(STORED, name, 'database.backup')], env);
  expect(await restore.exited, restore.output()).toBe(0);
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

it('ships an approval and runs the jobs that were waiting in version 0.1.0', { timeout: 300_000 }, async () => {
  const { instance, token } = await upgrade('2027-01');
  const team = teamWith(token, instance.url);
  const [unapproved, queued] = [await team.issue('TOTALS-1'), await team.issue('TOTALS-4')];
  const { projectId } = queued;
  expect(unapproved.status).toBe('awaiting_approval');
  expect(queued.phases).toMatchObject([{ phase: 'reproduce', state: 'queued' }]);
  const waiting = async () => (await team.call(api.getQueue, {})).items.filter((job) => job.projectId === projectId);
  const stored = await waiting();
  expect(stored.map(({ kind }) => kind)).toEqual(['crosscheck', 'reproduce', 'watch']);

  // The project requires a label, so a runner without it gets only the sample's watch, once that is due.
  const unlabelled = await protocolClient(team);
  for (let job = await unlabelled.claim(); job; job = await unlabelled.claim()) {
    expect(job.project.id).not.toBe(projectId);
    await job.finish({ type: 'blocked', reason: 'Not read.', runIds: [] });
  }

  const repository = createRepository();
  repository.git('pull', '--quiet', path.join(STORED, '2027-01', 'repository.bundle'), 'main');
  await team.call(api.changeProject, { params: { id: projectId }, body: { repoUrl: repository.path } });
  const { secret } = await team.call(api.createToken, { body: { name: 'Labelled', kind: 'runner' } });
  const options = [`--url=${instance.url}`, `--token=${secret}`, '--label=gpu', `--data-dir=${scratchFolder()}`];
  const runner = runInquest(['runner', '--no-drain', ...options]);
  onTestFinished(async () => void (runner.child.kill(), await runner.exited));

  await team.approve(unapproved.id, unapproved.options[0].id);
  const { status, fix, incidentId } = await team.settled(unapproved.id);
  expect(status).toBe('fixed');
  expect(repository.git('show', `${fix.branch}:total.js`)).toContain('let sum = 0;');
  expect((await team.call(api.getIncident, { params: { id: incidentId } })).status).toBe('resolved');

  const investigated = await team.settled(queued.id);
  expect(investigated.phases[0]).toMatchObject({ id: queued.phases[0].id, state: 'finished', outcome: 'done' });
  expect(investigated).toMatchObject({ status: 'awaiting_approval', reproduction: { verdict: 'reproduced' } });
  const isStored = (job) => stored.some(({ id }) => id === job.id);
  await expect.poll(async () => (await waiting()).filter(isStored), { timeout: 60_000 }).toEqual([]);
});
