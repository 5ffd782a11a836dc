import { describe, expect, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { FORGE_KINDS } from '@/lib/domain/integrations/kinds';
import { startForge } from '../support/stand-ins/forge';
import { LONGER_PATCH, proveFix, shipFix } from './support/history';
import { connectForge, teamWithForge, teamWithProject } from './support/integrations';
import { DIAGNOSIS, PATCH } from './support/protocol-client';

const OPENING = /^POST .*(pulls|merge_requests)$/;
const COMMENTING = /^POST .*(comments|notes)$/;
const shipped = (branch) => ({ type: 'shipped', branch, commit: 'b'.repeat(40) });

describe.concurrent.each(FORGE_KINDS)('a fix on %s', (kind) => {
  it('gets one pull request and one comment, though both answers are lost', async ({ onTestFinished }) => {
    const made = await teamWithForge(kind, onTestFinished);
    const { team, runner, forge, integration, paste } = made;
    const source = forge.addIssue({ title: `Totals are wrong @everyone, fixes #7 ${'and more '.repeat(28)}` });
    // Neither is this fix's: a stranger's branch of the same name, and that of an earlier fix.
    forge.addPull({ branch: 'fix/totals', base: 'main', fork: true });
    forge.addPull({ branch: 'fix/totals', base: 'main', state: 'merged' });
    forge.loseAnswer(OPENING);
    forge.loseAnswer(COMMENTING);
    const { id } = await paste(source.url);
    await shipFix(made, id);

    await integration.rested();
    expect((await team.issue(id)).pullRequests).toMatchObject([
      { state: 'opening', problem: expect.stringContaining('reached') },
    ]);
    const pull = Object.assign(forge.pulls[2], { state: 'closed' });
    await team.call(api.openPullRequests, { params: { id } });
    await integration.retry((await integration.rested())[0]);
    expect(await integration.drained()).toMatchObject([{ state: 'done' }, { state: 'done' }]);
    await team.call(api.openPullRequests, { params: { id } });

    expect(forge.pulls).toHaveLength(3);
    expect(pull.base).toBe('main');
    expect(pull.body).toMatch(/Closes #1\.[^]*## Proof\n\n.*Checked/);
    expect(pull.title + pull.body).not.toMatch(/@everyone|fixes #7/);
    const [{ url, state }] = (await team.issue(id)).pullRequests;
    expect([url, state]).toEqual([expect.stringMatching(/\/102$/), 'closed']);
    expect(source.comments.map(({ body }) => body)).toEqual([expect.stringContaining(url)]);

    await forge.emit(integration, 'closed', { ...forge.pulls[0], state: 'merged' });
    await forge.emit(integration, 'closed', { ...pull, state: 'merged' });
    await integration.drained();
    expect(await team.issue(id)).toMatchObject({ status: 'fixed', pullRequests: [{ state: 'merged' }] });
    expect((await runner.take('watch')).cases).toMatchObject([{ issueId: id }]);
  });

  it('takes over the one that someone opens at the same moment', async ({ onTestFinished }) => {
    const made = await teamWithForge(kind, onTestFinished);
    const { team, project, forge, integration } = made;
    forge.once(OPENING, (answer) => (forge.addPull({ branch: 'fix/totals', base: 'main' }), answer()));
    const { id } = await shipFix(made, (await team.file(project)).id);
    expect(await integration.drained()).toMatchObject([{ state: 'done', attempts: 1 }]);
    expect(forge.pulls).toHaveLength(1);
    expect((await team.issue(id)).pullRequests).toMatchObject([
      { state: 'open', url: expect.stringMatching(/\/100$/) },
    ]);
  });

  it('has a runner look after a push to the project’s branch alone', async ({ onTestFinished }) => {
    const { runner, forge, integration } = await teamWithForge(kind, onTestFinished);
    for (const branch of ['feature', 'main']) await forge.emit(integration, 'pushed', branch);
    expect(await integration.drained()).toMatchObject([{ state: 'done' }, { state: 'ignored' }]);
    await runner.take('watch');
  });
});

it.concurrent('opens one for each branch of a hotfix, and comments once', async ({ onTestFinished }) => {
  const made = await teamWithForge('github', onTestFinished, { rules: { productionRef: 'release' } });
  const { team, runner, forge, integration, paste } = made;
  const source = forge.addIssue();
  const { id } = await paste(source.url, { lane: 'hotfix' });
  await shipFix(made, id);
  const [failed] = await integration.drained();
  expect(failed).toMatchObject({ state: 'failed', detail: expect.stringMatching(/base is invalid.*its target/) });
  expect((await team.issue(id)).pullRequests).toMatchObject([{ state: 'failed', problem: failed.detail }]);

  forge.branches.push('release');
  await integration.retry(failed);
  await runner.prove();
  await (await runner.take('ship')).finish(shipped('fix/totals-port'));
  await integration.drained();
  expect(forge.pulls.map(({ branch, base }) => `${branch} ${base}`).sort()).toEqual([
    'fix/totals release',
    'fix/totals-port main',
  ]);
  expect(source.comments).toHaveLength(1);
  for (const { body } of forge.pulls) expect(body).toContain('For #1.');
});

it.concurrent('leaves a merged fix with no reproducer to a person', async ({ onTestFinished }) => {
  const { team, runner, forge, integration, paste } = await teamWithForge('gitea', onTestFinished);
  const source = forge.addIssue();
  const { id } = await paste(source.url);
  await (await runner.take('reproduce')).finish({ type: 'no_reproducer', tried: 'All.', question: null, runIds: [] });
  await team.act(id, { action: 'forensic', reason: 'Only production shows it.' });
  await (await runner.take('forensics')).finish({ type: 'diagnosed', diagnosis: DIAGNOSIS });
  const option = await team.call(api.addOption, { params: { id }, body: { title: 'Guard it', patch: PATCH } });
  await runner.prove();
  await team.approve(id, option.id);
  await (await runner.take('ship')).finish(shipped('fix/totals'));
  await integration.drained();
  expect(forge.pulls[0].body).not.toContain('Closes');
  expect(source.comments[0].body).toContain('no run shows');

  await forge.emit(integration, 'closed', { ...forge.pulls[0], state: 'merged' });
  await integration.drained();
  expect(await team.issue(id)).toMatchObject({
    status: 'fixed',
    nextStep: { headline: expect.stringMatching(/^Confirm/) },
  });
});

it.concurrent(
  'gives the patch where there is no forge, and opens the pull request once there is',
  async ({ onTestFinished }) => {
    const [made, forge] = await Promise.all([teamWithProject(), startForge('github')]);
    onTestFinished(forge.stop);
    const { team, runner, project } = made;
    const params = { id: (await team.file(project, { title: 'Totals are off, closes #9' })).id };
    await expect(team.call(api.getPatch, { params })).rejects.toMatchObject({ code: 'conflict' });
    await team.approve(params.id, await proveFix(made, params.id));
    const ship = await runner.take('ship');
    expect(ship.message).not.toContain('closes #9');
    await ship.finish(shipped('fix/totals'));
    expect(await team.call(api.getPatch, { params })).toBe(LONGER_PATCH);
    await expect(team.call(api.openPullRequests, { params })).rejects.toThrow('has no forge');

    const integration = await connectForge(team, project, forge);
    await Promise.all([1, 2].map(() => team.call(api.openPullRequests, { params })));
    expect(await integration.drained()).toHaveLength(1);
    expect(forge.pulls).toHaveLength(1);
  },
);
