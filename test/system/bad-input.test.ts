import { join } from 'node:path';
import { expect, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { createRepository, temporaryFolder } from '../support/repository';
import { operatorTeam } from './support/team';
import { REPRODUCER, totalsRepository } from './support/totals';

const team = operatorTeam();

/** The guided lane, so that the work ends as soon as the bug is reproduced. */
async function stoppedOn(project, fields = {}) {
  const issue = await team.settled(
    (await team.file(project, { lane: 'guided', reproducer: REPRODUCER, ...fields })).id,
  );
  expect(issue).toMatchObject({ status: 'needs_human', nextStep: { actions: expect.arrayContaining(['retry']) } });
  return issue;
}

async function expectRetryToReproduce({ id }) {
  await team.act(id, { action: 'retry' });
  expect((await team.settled(id)).reproduction.verdict).toBe('reproduced');
}

it('names an unreachable repository, on the project and the issue, and goes on once it is corrected', async () => {
  const project = await team.addProject(join(temporaryFolder(), 'missing'));
  const issue = await stoppedOn(project);
  expect(issue.nextStep.detail).toContain('could not be read');
  await expect
    .poll(async () => (await team.call(api.getProject, { params: project })).problem)
    .toContain('could not be read');

  await team.call(api.changeProject, { params: project, body: { repoUrl: totalsRepository().path } });
  await expectRetryToReproduce(issue);
});

it('names an empty repository', async () => {
  expect((await stoppedOn(await team.addProject(createRepository().path))).nextStep.detail).toContain('is empty');
});

it('shows the run of a failing set-up, with its secrets hidden, and goes on once it is corrected', async () => {
  const settings = { setupCommand: 'echo "no access with $KEY"; exit 7', secrets: { KEY: 'sesame-1234' } };
  const project = await team.addProject(totalsRepository().path, settings);
  const issue = await stoppedOn(project);
  const run = await team.call(api.getRun, { params: issue.nextStep.runs[0] });
  expect(run).toMatchObject({ exitCode: 7, output: expect.stringContaining('no access with [redacted]') });
  expect((await team.call(api.getLog, { params: issue.phases[0] })).text).toContain('no access with [redacted]');

  await team.call(api.changeProject, { params: project, body: { settings: {} } });
  await expectRetryToReproduce(issue);
});

it.each([
  ['never ends', 'sleep 1000', 'broken', /time limit/],
  ['has a syntax error', `node -e 'let = = 1' || exit 1`, 'broken', /syntax error/],
  ['lacks a command', 'no-such-command || exit 1', 'broken', /command is missing/],
  ['passes', 'exit 0', 'not_reproduced', /passed every time/],
])('says so of a reproducer that %s, and takes a better one', async (name, reproducer, verdict, reason) => {
  const settings = name === 'never ends' ? { timeouts: { reproducer: 1 } } : {};
  const project = await team.addProject(totalsRepository().path, { settings });
  const { id, reproduction, nextStep } = await stoppedOn(project, { reproducer });
  expect([reproduction.verdict, nextStep.detail]).toEqual([verdict, expect.stringMatching(reason)]);

  await team.call(api.changeProject, { params: project, body: { settings: {} } });
  await team.call(api.correctIssue, { params: { id }, body: { command: 'grep -q "sum = 0" total.js' } });
  expect((await team.settled(id)).reproduction.verdict).toBe('reproduced');
});

it('fails the proof of a patch that does not apply, with git’s reason', async () => {
  const { id } = await team.file(await team.addProject(totalsRepository().path), {
    lane: 'guided',
    reproducer: REPRODUCER,
  });
  const option = await team.prove(id, '--- a/total.js\n+++ b/total.js\n@@ -1 +1 @@\n-not there\n+new\n');
  expect(option).toMatchObject({
    proof: 'failed',
    checks: expect.arrayContaining([expect.objectContaining({ rule: 'applies', result: 'failed' })]),
  });
  expect(JSON.stringify(option.checks)).toContain('total.js');
});

it('stops a running reproducer when the work is cancelled', async () => {
  const project = await team.addProject(totalsRepository().path, {
    settings: { timeouts: { reproducer: 1000 }, parallel: false },
  });
  const { id, phases } = await team.file(project, { lane: 'guided', reproducer: 'echo waiting; sleep 1000' });
  await expect
    .poll(async () => (await team.call(api.getLog, { params: phases[0] })).text, { timeout: 280_000 })
    .toMatch(/^waiting/m);
  expect(await team.act(id, { action: 'cancel' })).toMatchObject({ busy: false, nextStep: { reason: 'cancelled' } });

  // This project's runs may not overlap, so the next one can only start if the first has really ended.
  await team.call(api.correctIssue, { params: { id }, body: { reproducer: REPRODUCER } });
  expect((await team.settled(id)).reproduction.verdict).toBe('reproduced');
});
