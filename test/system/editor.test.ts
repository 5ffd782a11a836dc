import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, inject, it, onTestFinished, vi } from 'vitest';
import { api } from '@/lib/contracts/api';
import { EditorRun } from '@/lib/contracts/editor-api';
import { runRunner } from '@/runner/run-runner';
import { query } from '../support/database';
import { LINKS_REPORT, linksProject, WORKING_CODE } from '../support/links-project';
import { temporaryFolder } from '../support/repository';
import { agentWith } from './support/mcp-agent';
import { EDITOR_RESULT as RESULT, queuedIssue } from './support/protocol-client';
import { newTeam, operatorTeam, teamWith } from './support/team';

const start = async (team, id, body) => EditorRun.parse(await team.call(api.runInEditor, { params: { id }, body }));
const read = async (team, { id }) => EditorRun.parse(await team.call(api.getEditorRun, { params: { id } }));
const shownTo = async (team, id) => (await team.call(api.getEditor, { params: { id } })).run;
const say = (team, { id }, body) => team.call(api.makeReproducer, { params: { id }, body: { point: 0, ...body } });
const refused = (code, words) => ({ code, message: expect.stringContaining(words) });

async function tokenOf(team, name, scopes = undefined) {
  return teamWith((await team.call(api.createToken, { body: { name, kind: 'api', scopes } })).secret);
}

it('takes an unclear report to a reproducer and a diagnosis, over REST and MCP', async () => {
  const team = operatorTeam();
  const { repository, settings } = linksProject();
  const project = await team.addProject(repository.path, { settings, rules: { watchMinutes: 0 } });
  const { id, key: issue } = await team.file(project, { ...LINKS_REPORT, lane: 'diagnose' });
  expect((await team.settled(id)).reproduction).toBeNull();
  expect(await shownTo(team, id)).toMatchObject({
    by: null,
    result: {
      language: 'JavaScript',
      script: expect.stringMatching(/^import .* from 'links';\nconst link/),
      points: [{ line: 2, kind: 'stopped', ownMistake: true, text: 'ReferenceError: address is not defined' }],
    },
  });

  const agent = await agentWith(team.token);
  await agent.read('run_code', { issue, code: WORKING_CODE, waitSeconds: 0 });
  await expect.poll(async () => (await agent.read('get_editor', { issue })).run.state).toBe('finished');
  const { run } = await agent.read('get_editor', { issue });
  expect(run.result.points).toMatchObject([
    { line: 2, kind: 'value', parts: [{ path: '.href', text: "'/a#top'" }, {}] },
  ]);

  await say(team, run, { should: 'equal', part: '.href', value: "'/a" });
  expect((await team.settled(id)).nextStep).toMatchObject({
    reason: 'no_reproducer',
    detail: expect.stringContaining('Put text in quotes'),
  });

  expect((await agent.read('get_editor', { issue })).refusal).toMatchObject({ expectation: { value: "'/a" } });

  const expectation = { point: 0, should: 'equal', part: '.href', value: "'/a'" };
  expect(await agent.read('make_reproducer', { runId: run.id, expectation, waitSeconds: 50 })).toMatchObject({
    verdict: 'reproduced',
    script: expect.stringContaining("'/a'"),
  });
  expect(await team.settled(id)).toMatchObject({
    reproduction: { verdict: 'reproduced', author: 'person' },
    introducedBy: { subject: 'Simplify the fragment' },
  });
  const { items: trail } = await team.call(api.getTrail, { params: { id } });
  expect(trail.map(({ finding }) => finding)).toContainEqual(expect.stringMatching(/\.href` should be `'\/a'`/));
  const { databaseUrl } = inject('instance');
  const stored = `SELECT r.structure, r."regressionTest" FROM "Reproduction" r JOIN "Job" j ON j.id = r."jobId" WHERE j."issueId" = $1`;
  expect(await query(databaseUrl, stored, [id])).toMatchObject([
    { structure: { kind: 'snippet' }, regressionTest: expect.stringContaining("'/a'") },
  ]);
});

const THREE = { should: 'equal', value: '3' };

/** An issue that waits for an answer, with a runner that is played by hand. */
async function unsureIssue() {
  const made = await queuedIssue();
  const job = await made.runner.take('reproduce');
  await job.finish({ type: 'no_reproducer', tried: 'Ran it.', question: 'What then?', runIds: [], editor: RESULT });
  async function ran(team, result = RESULT) {
    const run = await start(team, made.id, { code: RESULT.script });
    await (await made.runner.take('editor')).finish({ type: 'editor_ran', editor: result });
    return run;
  }
  return { ...made, ran };
}

it('gives each person their own runs, which leave the issue as it is', async () => {
  const { team, runner, id } = await unsureIssue();
  const other = await tokenOf(team, 'Ada');
  const before = await team.issue(id);
  const first = await start(team, id, { code: 'one()\r\n' });
  const job = await runner.take('editor');
  expect(job.code).toBe('one()\n');
  expect(await shownTo(other, id)).toMatchObject({ by: null, result: RESULT });

  const hers = await start(other, id, { code: 'hers()' });
  const second = await start(team, id, { code: 'two()' });
  expect(await job.heartbeat()).toMatchObject({ cancelled: true });
  expect([await read(team, first), await shownTo(team, id), await shownTo(other, id)]).toMatchObject([
    { state: 'cancelled' },
    { id: second.id, state: 'queued' },
    { id: hers.id, state: 'queued' },
  ]);
  expect(await team.issue(id)).toEqual(before);

  const cancel = (as) => as.call(api.cancelEditorRun, { params: { id: second.id } });
  await expect(cancel(other)).rejects.toMatchObject({ code: 'forbidden' });
  expect(await cancel(team)).toMatchObject({ state: 'cancelled' });
  await (await runner.take('editor')).finish({ type: 'blocked', reason: 'The set-up failed.', runIds: [] });
  expect(await read(other, hers)).toMatchObject({ result: null, failure: { reason: 'The set-up failed.' } });
  await expect(say(other, hers, THREE)).rejects.toMatchObject(refused('conflict', 'no values'));
});

it('gives a busy runner the editor’s jobs, and no others', async () => {
  const { team, runner, project, id } = await unsureIssue();
  await team.file(project, { lane: 'hotfix' });
  const run = await start(team, id, { code: RESULT.script });
  await (await runner.claim(0, true)).finish({ type: 'editor_ran', editor: RESULT });
  expect(await runner.claim(0, true)).toBeNull();
  await say(team, run, THREE);
  expect(await runner.claim(0, true)).toMatchObject({ kind: 'reproduce', example: { expectation: THREE } });
  expect(await runner.take('reproduce')).toMatchObject({ opensEditor: true });
});

it('runs the editor’s code on a runner whose places are all taken', async () => {
  vi.stubEnv('INQUEST_SANDBOX', 'none');
  onTestFinished(() => void vi.unstubAllEnvs());
  const team = await newTeam();
  // A forge that never answers keeps each job in hand.
  const forge = createServer(() => {}).listen(0, '127.0.0.1');
  await once(forge, 'listening');
  const project = await team.addProject(`http://127.0.0.1:${forge.address().port}/project.git`);
  const { id } = await team.file(project);
  const { secret } = await team.call(api.createToken, { body: { name: 'Busy', kind: 'runner' } });
  const stop = new AbortController();
  const running = runRunner({
    ...{ url: team.url, token: secret, name: 'Busy', dataDir: temporaryFolder(), concurrency: 1, diskBytes: 0 },
    ...{ drain: stop.signal, abort: stop.signal, say: () => {} },
  });
  onTestFinished(async () => {
    stop.abort();
    await running;
    forge.close().closeAllConnections();
  });

  await once(forge, 'request');
  const run = await start(team, id, { code: 'one()' });
  await expect.poll(async () => (await read(team, run)).state).toBe('running');
  expect((await team.issue(id)).phases).toMatchObject([{ state: 'queued' }]);
});

it('does not let one person’s reproducer replace another’s unseen', async () => {
  const { team, runner, id, ran } = await unsureIssue();
  const other = await tokenOf(team, 'Ada');
  const [mine, hers] = [await ran(team), await ran(other)];
  await say(other, hers, THREE);
  await expect(say(team, mine, { should: 'throw' })).rejects.toMatchObject(refused('conflict', 'Ada'));
  expect((await runner.take('reproduce')).example).toMatchObject({ expectation: THREE, insists: false });
  await say(team, await ran(team), { should: 'throw' });
  expect((await runner.take('reproduce')).example.expectation).toEqual({ point: 0, should: 'throw' });
  expect((await team.issue(id)).busy).toBe(true);
});

it('goes by whatever came last: the editor, an answer, a correction or a script', async () => {
  const { team, runner, id, ran } = await unsureIssue();
  async function next() {
    const job = await runner.take('reproduce');
    await job.finish({ type: 'no_reproducer', tried: 'Refused.', question: null, runIds: [] });
    return [job.script, job.example?.insists];
  }
  const run = await ran(team);
  await say(team, run, THREE);
  expect(await next()).toEqual([null, false]);
  await say(team, run, THREE);
  expect(await next()).toEqual([null, true]);
  await team.act(id, { action: 'ask', question: 'Which total?' });
  await team.act(id, { action: 'answer', answer: 'The first.' });
  expect(await next()).toEqual([null, undefined]);
  await say(team, run, THREE);
  await team.call(api.correctIssue, { params: { id }, body: { description: 'total([2, 2]) gives 5 instead of 4.' } });
  expect(await next()).toEqual([null, undefined]);
  await say(team, run, THREE);
  await team.call(api.correctIssue, { params: { id }, body: { reproducer: '#!/bin/sh\nexit 1\n' } });
  expect(await next()).toEqual(['#!/bin/sh\nexit 1\n', undefined]);
  await say(team, run, THREE);
  expect(await next()).toEqual([null, false]);
});

it('refuses what cannot be meant, and whoever may not supply a reproducer', async () => {
  const { team, id, ran } = await unsureIssue();
  const run = await shownTo(team, id);
  for (const [body, words] of [
    [{ should: 'equal', value: ' 4 ' }, 'gives now'],
    [{ ...THREE, point: 1 }, 'no point 1'],
    [{ ...THREE, part: '.sum' }, 'no part'],
    [{ should: 'equal', value: "'[redacted]!'" }, 'secret'],
    [{ should: 'not_throw' }, 'equal or throw'],
  ])
    await expect(say(team, run, body)).rejects.toMatchObject(refused('invalid', words));
  const error = { ...RESULT.points[0], kind: 'error', text: 'RangeError: too large: 3' };
  const threw = await ran(team, { ...RESULT, points: [error] });
  for (const same of [{}, { name: 'RangeError' }, { name: 'RangeError', message: 'large: 3' }])
    await expect(say(team, threw, { should: 'throw', ...same })).rejects.toMatchObject(refused('invalid', 'already'));
  await say(team, threw, { should: 'throw', name: 'RangeError', message: 'large: 4' });
  await expect(start(team, id, { code: 'f();'.repeat(5000) })).rejects.toMatchObject(refused('too_large', 'limit'));

  const reader = await tokenOf(team, 'Reader', ['read', 'investigate']);
  await expect(start(reader, id, {})).rejects.toMatchObject({ code: 'forbidden' });
  await expect(say(reader, run, THREE)).rejects.toMatchObject({ code: 'forbidden' });

  await team.act(id, { action: 'close', reason: 'Enough.' });
  await expect(start(team, id, {})).rejects.toMatchObject(refused('conflict', 'is closed'));
  await expect(say(team, run, THREE)).rejects.toMatchObject(refused('conflict', 'is closed'));
});
