import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { api } from '@/lib/contracts/api';
import { runnerApi } from '@/lib/contracts/runner-protocol';
import { runRunner } from '@/runner/run-runner';
import { temporaryFolder } from '../support/repository';
import { pathWithoutSandbox } from '../support/sandboxes';
import { personIn } from './support/person';
import {
  asEvents,
  EDITOR_RESULT,
  DIAGNOSIS,
  idsOf,
  PATCH,
  protocolClient,
  REPRODUCER_RAN,
  runnerInfo,
  runShowing,
} from './support/protocol-client';
import { newTeam, teamWith } from './support/team';

const REMOTE = 'https://git.invalid/project.git';
const NO_SANDBOX = 'The runner `Bare` has no sandbox, so it runs no project’s code.';

const newToken = async (team) => (await team.call(api.createToken, { body: { name: 'Bare', kind: 'runner' } })).secret;
const runnerOf = async (team) => (await team.call(api.listRunners, {})).items[0];
const onRunner = async (team, endpoint, caller = team) =>
  caller.call(endpoint, { params: { id: (await runnerOf(team)).id } });

it('runs the sample to its end with no sandbox, and nothing else until an owner allows it', async () => {
  vi.stubEnv('PATH', pathWithoutSandbox(temporaryFolder()));
  vi.stubEnv('INQUEST_SANDBOX', '');
  onTestFinished(() => void vi.unstubAllEnvs());
  const team = await newTeam();
  const [said, stop] = [[], new AbortController()];
  const running = runRunner({
    ...{ url: team.url, token: await newToken(team), name: 'Bare', dataDir: temporaryFolder(), concurrency: 2 },
    ...{ diskBytes: Infinity, drain: stop.signal, abort: stop.signal, say: (line) => said.push(line) },
  });
  onTestFinished(() => (stop.abort(), running));

  const { id, projectId } = await team.call(api.createSample, {});
  const marker = join(temporaryFolder(), 'ran');
  const own = await team.file({ id: projectId }, { reproducer: `#!/bin/sh\ntouch ${marker}\n` });
  const { options } = await team.settled(id);
  await team.approve(id, options.find(({ recommended }) => recommended).id);
  const { fix } = await team.settled(id);
  const { repoUrl } = await team.call(api.getProject, { params: { id: projectId } });
  execFileSync('git', ['--git-dir', repoUrl, 'update-ref', 'refs/heads/main', fix.commit]);
  await team.call(api.checkBranch, { params: { id: projectId } });
  await expect.poll(async () => (await team.issue(id)).status).toBe('resolved');

  expect(said[0]).toMatch(/NO SANDBOX \(bwrap: Operation not permitted[^]+bubblewrap[^]+INQUEST_SANDBOX=none/);
  expect(existsSync(marker)).toBe(false);
  expect((await team.issue(own.id)).nextStep).toMatchObject({
    headline: 'Waiting for a runner',
    noRunner: expect.stringMatching(/has no sandbox.* To get a sandbox.*INQUEST_SANDBOX=none/),
  });

  await onRunner(team, api.allowUnconfined);
  await team.settled(own.id);
  expect(existsSync(marker)).toBe(true);
});

describe('a runner that reports no sandbox', () => {
  async function bareRunner(team) {
    const { call } = teamWith(await newToken(team));
    const claim = (info = {}) =>
      call(runnerApi.claim, {
        body: { runner: runnerInfo({ name: 'Bare', ...info }), waitSeconds: 0 },
      });
    const write = (endpoint, { id, attempt }, fields = {}) =>
      call(endpoint, { params: { id }, body: { attempt, ...fields } });
    return { claim, write };
  }

  /** The kinds of all the jobs that it is given. */
  async function kindsFor({ claim }, info = undefined) {
    const kinds = [];
    for (let job; (job = (await claim(info)).job);) kinds.push(job.kind);
    return kinds;
  }

  it('is given a project’s jobs by its own setting, and else only the sample’s', async () => {
    const team = await newTeam();
    const runner = await bareRunner(team);
    await team.addProject(REMOTE);
    await team.call(api.createSample, {});
    expect(await kindsFor(runner)).toEqual(['inspect', 'reproduce']);
    expect(await runner.claim({ unconfined: true })).toMatchObject({ job: { project: { repoUrl: REMOTE } } });
    expect(await runnerOf(team)).toHaveProperty('projectCode', 'allowed_by_setting');
  });

  it('is allowed only by an owner, on the record, and loses its job when that is withdrawn', async () => {
    const team = await newTeam();
    const runner = await bareRunner(team);
    await team.addProject(REMOTE);
    expect(await kindsFor(runner)).toEqual([]);
    const maintainer = await personIn(team.id, 'Maintainer', 'maintainer');
    await expect(onRunner(team, api.allowUnconfined, maintainer)).rejects.toHaveProperty('code', 'forbidden');

    await onRunner(team, api.allowUnconfined);
    expect(await runnerOf(team)).toMatchObject({ projectCode: 'allowed_in_app', allowedBy: 'Tester' });
    const { job, unconfined } = await runner.claim();
    expect([job.kind, unconfined]).toEqual(['inspect', true]);

    await onRunner(team, api.forbidUnconfined);
    await expect(runner.write(runnerApi.heartbeat, job)).rejects.toHaveProperty('code', 'stale_attempt');
    expect(await kindsFor(runner)).toEqual([]);
    const { items } = await team.call(api.listAudit, { query: { area: 'runners' } });
    expect(items.slice(0, 2)).toMatchObject([
      { action: expect.stringMatching(/^stopped allowing/), subject: 'Bare' },
      { action: expect.stringMatching(/^allowed project code/), subject: 'Bare' },
    ]);
  });

  it('does not stay allowed with another token, nor after a time with a sandbox', async () => {
    const team = await newTeam();
    const [runner, namesake] = [await bareRunner(team), await bareRunner(team)];
    for (const change of [() => namesake.claim(), () => runner.claim({ sandbox: 'unshare' })]) {
      await runner.claim();
      await onRunner(team, api.allowUnconfined);
      await change();
      await runner.claim();
      expect(await runnerOf(team)).toHaveProperty('projectCode', 'refused');
    }
  });

  it.each([
    ['a command', { settings: { test: 'id' } }],
    ['a variable', { settings: { env: { NODE_OPTIONS: '--require=x' } } }],
    ['a secret', { secrets: { NODE_OPTIONS: '--require=x' } }],
    ['another branch', { branch: 'theirs' }],
    ['another repository', { repoUrl: REMOTE }],
  ])('is not given the sample once its project has %s, even a job that was queued before', async (_, body) => {
    const team = await newTeam();
    const { id, projectId } = await team.call(api.createSample, {});
    await team.call(api.changeProject, { params: { id: projectId }, body });
    const runner = await bareRunner(team);
    expect(await kindsFor(runner)).toEqual([]);
    await team.act(id, { action: 'retry' });
    expect(await kindsFor(runner)).toEqual([]);
    expect((await team.issue(id)).nextStep.noRunner).toContain(NO_SANDBOX);
  });

  it('is not given code from the editor, nor the reproducer that is made of it', async () => {
    const team = await newTeam();
    const runner = await bareRunner(team);
    const { id } = await team.call(api.createSample, {});
    expect((await runner.claim()).job.kind).toBe('inspect');
    const { job } = await runner.claim();
    const result = { type: 'no_reproducer', tried: 'Ran it.', question: null, runIds: [], editor: EDITOR_RESULT };
    await runner.write(runnerApi.finish, job, { result });

    const run = await team.call(api.runInEditor, { params: { id }, body: { code: 'mine()' } });
    expect(run.noRunner).toContain(NO_SANDBOX);
    await team.call(api.makeReproducer, { params: { id: job.id }, body: { point: 0, should: 'throw' } });
    expect(await kindsFor(runner)).toEqual([]);
    expect(await kindsFor(runner, { unconfined: true })).toEqual(['editor', 'reproduce']);
  });

  it('is not given a person’s report, reproducer or patch in the sample’s project', async () => {
    const team = await newTeam();
    const runner = await bareRunner(team);
    const { id, projectId, title, description } = await team.call(api.createSample, {});
    for (const fields of [{ description: `${description}\nAlso.` }, { steps: '$ id' }, { reproducer: 'exit 1' }]) {
      await team.file({ id: projectId }, { title, description, ...fields });
    }
    expect((await runner.claim()).job.kind).toBe('inspect');
    const { job } = await runner.claim();
    expect([job.issue.id, await kindsFor(runner)]).toEqual([id, []]);

    const runs = Array.from({ length: 20 }, () => runShowing('present'));
    await runner.write(runnerApi.record, job, { from: 0, events: asEvents(runs) });
    await runner.write(runnerApi.finish, job, {
      result: { ...REPRODUCER_RAN, author: 'builtin', runIds: idsOf(runs) },
    });
    await team.call(api.addOption, { params: { id }, body: { title: 'Mine', patch: PATCH } });
    expect(await kindsFor(runner)).not.toContain('prove');
    expect(await kindsFor(runner, { unconfined: true })).toContain('prove');
  });

  it('is not given the sample’s watch once a person’s fix, whose tests that runs, is approved', async () => {
    const team = await newTeam();
    const { id, projectId } = await team.call(api.createSample, {});
    const other = await protocolClient(team);
    await (await other.take('inspect')).finish({ type: 'blocked', reason: 'Not read.', runIds: [] });
    await other.reproduce({ author: 'builtin' });
    await (await other.take('diagnose')).finish({ type: 'diagnosed', diagnosis: DIAGNOSIS });
    await (await other.take('propose')).finish({ type: 'proposed', proposals: [], tried: 'Nothing passed.' });
    const option = await team.call(api.addOption, { params: { id }, body: { title: 'Mine', patch: PATCH } });
    await other.prove();
    await team.approve(id, option.id);
    await team.call(api.checkBranch, { params: { id: projectId } });
    const runner = await bareRunner(team);
    expect(await kindsFor(runner)).toEqual([]);
    expect(await kindsFor(runner, { unconfined: true })).toContain('ship');
  });

  it('leaves cards that tell waiting from working, and say why', async () => {
    const team = await newTeam();
    const project = await team.addProject(REMOTE);
    const { id } = await team.file(project);
    const person = await personIn(team.id, 'Assignee');
    await team.call(api.triage, { body: { issueIds: [id], change: { action: 'assign', assigneeId: person.id } } });
    async function expectCards(queued, headline, noRunner) {
      const inbox = (await person.call(api.getInbox)).groups.flatMap(({ items }) => items);
      const cards = [
        ...(await team.call(api.listCards, { query: {} })).items,
        ...(await team.call(api.countCards, { query: { ids: id } })).cards,
        ...(await team.call(api.getBoard, { query: {} })).columns.flatMap((column) => column.cards),
        ...inbox.map(({ card }) => card),
      ];
      expect(cards).toMatchObject(Array(4).fill({ queued, nextStep: { headline, noRunner } }));
    }

    await expectCards(true, 'Waiting for a runner', 'No runner is online.');
    const runner = await bareRunner(team);
    await runner.claim();
    await expectCards(true, 'Waiting for a runner', NO_SANDBOX);
    await onRunner(team, api.allowUnconfined);
    await expectCards(true, 'Waiting for a free runner', null);
    await kindsFor(runner);
    await expectCards(false, 'Reproducing the bug', null);
  });
});
