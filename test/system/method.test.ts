import { expect, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { price, pricesProject } from './support/prices';

it('takes a hotfix from the production tag to a branch for each target, with its reports in a second commit', async () => {
  const { team, repository, culprit, investigate } = await pricesProject({
    rules: { productionRef: 'v1', reportsFolder: 'docs/bugs', rollback: 'Promote the previous build.' },
    settings: { smoke: 'true' },
    prepare: ({ git, commit }) => (git('tag', 'v1'), commit('Work on', { 'README.md': 'Unreleased\n' })),
  });
  const { id, key, options, severity } = await investigate({ lane: 'hotfix' });
  expect(severity).toBe('critical');
  expect(options).toMatchObject([{ provenOn: culprit, fullSuite: { state: 'passed' } }]);
  expect(options[0].checks.map((check) => check.key)).toContain('suite:smoke');
  expect(options[0].fullSuite.checks.map((check) => check.key)).not.toContain('suite:smoke');

  await team.approve(id, options[0].id);
  const { fix, hotfix, followUps } = await team.settled(id);
  expect(repository.git('rev-parse', `${fix.branch}^`, `${fix.branch}^^`).split('\n')).toEqual([fix.commit, culprit]);
  expect(repository.git('diff', '--name-only', fix.commit, fix.branch).split('\n')).toEqual(
    ['debug', 'incident', 'investigation'].map((kind) => `docs/bugs/${key}/${kind}.md`),
  );
  expect(hotfix.port.state).toBe('pushed');
  expect(repository.git('rev-parse', `${hotfix.port.branch}^^`)).toBe(repository.git('rev-parse', 'main'));
  expect(hotfix.rollback).toMatchObject([
    { text: 'Promote the previous build.' },
    { command: `git checkout ${culprit}` },
    { command: `git revert ${fix.commit}` },
  ]);
  expect(followUps.map(({ dueAt }) => Math.round((Date.parse(dueAt) - Date.now()) / 86_400_000))).toEqual([3, 7]);
});

it('raises an alarm for a hotfix that does not pass on the default branch, also when it is named by its key', async () => {
  const { team, project, investigate } = await pricesProject({
    rules: { productionRef: 'v1' },
    prepare: ({ git, commit }) => (git('tag', 'v1'), commit('Rewrite', price('$((6 + 6))'))),
  });
  const { id, key, options } = await investigate({ lane: 'hotfix' });
  await team.approve(key, options[0].id);
  expect(await team.settled(id)).toMatchObject({
    status: 'fixed',
    hotfix: { port: { state: 'failed' } },
    nextStep: { alarm: true, waitingFor: 'maintainer' },
  });
  const { items } = await team.call(api.listCards, { query: { awaited: 'maintainer', project: project.id } });
  expect(items).toMatchObject([{ id, nextStep: { alarm: true } }]);
});

it('lets people test hypotheses, add to the locked diagnosis, and offer a branch, within a scope that a maintainer can unlock', async () => {
  const { team, repository, investigate, post } = await pricesProject({ rules: { strictScope: true } });
  const { id, diagnosis } = await investigate({ lane: 'diagnose' });
  expect(diagnosis.scope).toEqual(['shop']);

  const testing = (claim, experiment) => post(api.addHypothesis, id, { claim, experiment });
  await testing('The currency is wrong.', { kind: 'variable', name: 'CURRENCY', value: 'EUR' });
  await testing('The number is wrong.', { kind: 'patch', patch: repository.patchFor(price(100)) });
  const tested = await post(api.addAddendum, id, { text: 'Sales asked for it.' });
  expect(
    tested.hypotheses
      .filter(({ author }) => author)
      .map(({ claim, verdict }) => [claim, verdict])
      .sort(),
  ).toEqual([
    ['The currency is wrong.', 'refuted'],
    ['The number is wrong.', 'confirmed'],
  ]);
  expect(tested.diagnosis).toMatchObject({
    hash: diagnosis.hash,
    summary: diagnosis.summary,
    addenda: [{ confirmed: true }, { confirmed: false }],
  });
  expect(tested.nextStep.reason).toBe('diagnosed');

  const missing = await post(api.offerBranch, id, { title: 'Mine', branch: 'nowhere' });
  expect(missing.phases.at(-1)).toMatchObject({
    phase: 'fetch',
    outcome: 'blocked',
    summary: expect.stringContaining('nowhere'),
  });
  repository.git('switch', '--quiet', '--create', 'mine');
  repository.commit('Fix both', { ...price(100), 'tax/rate.sh': 'echo 19\n' });
  repository.git('switch', '--quiet', 'main');
  const [option] = (await post(api.offerBranch, id, { title: 'Mine', branch: 'mine' })).options;
  expect(option.checks.filter(({ result }) => result === 'blocked')).toMatchObject([
    { key: 'guard:scope:tax/rate.sh' },
  ]);

  await team.act(id, { action: 'unlock', folders: ['tax'], reason: 'The tax follows the price.' });
  expect(await team.settled(id)).toMatchObject({
    status: 'awaiting_approval',
    diagnosis: { scope: ['shop', 'tax'] },
    options: [{ proof: 'passed' }],
  });
});

it('goes on from logs in forensic mode, with low confidence and the gap on every option and report', async () => {
  const { team, repository, investigate, post } = await pricesProject();
  const { id, nextStep } = await investigate({ reproducer: 'exit 0' });
  expect(nextStep).toMatchObject({
    reason: 'not_reproduced',
    tried: [{ showed: expect.stringContaining('0 of') }],
    accepts: expect.arrayContaining(['forensic']),
  });

  await post(api.addNote, id, {
    kind: 'evidence',
    text: 'Production logs point here.',
    at: { file: 'tax/rate.sh', line: 1 },
  });
  await team.act(id, { action: 'forensic', reason: 'It shows only in production.' });
  const examined = await team.settled(id);
  expect(examined).toMatchObject({ diagnosis: { confidence: 'low' }, nextStep: { reason: 'no_fix' } });
  expect(examined.suspects.map(({ file }) => file)).toContain('tax/rate.sh');

  const option = await team.prove(id, repository.patchFor(price(100)));
  expect(option.proof).toBe('passed');
  expect(option.checks.filter(({ rule }) => rule === 'reproducer')).toMatchObject([{ result: 'concern' }]);
  await team.approve(id, option.id);
  expect((await team.settled(id)).status).toBe('fixed');
  for (const kind of ['debug', 'investigation', 'incident', 'pull-request']) {
    expect((await team.send('GET', `/api/v1/issues/${id}/reports/${kind}`)).body, kind).toContain(
      'It shows only in production.',
    );
  }
});
