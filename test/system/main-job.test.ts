import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { operatorTeam } from './support/team';
import { HONEST, manifest, REPRODUCER, source, testFile, totalsRepository } from './support/totals';

const team = operatorTeam();

async function investigated(fields = {}) {
  const repository = totalsRepository();
  const { id } = await team.file(await team.addProject(repository.path), { reproducer: REPRODUCER, ...fields });
  return { repository, id, issue: await team.settled(id) };
}

it('takes a report to one approved commit on a fix branch', async () => {
  const { repository, id, issue } = await investigated({ reproducer: REPRODUCER.replaceAll('\n', '\r\n') });
  expect(issue).toMatchObject({
    status: 'awaiting_approval',
    reproduction: {
      verdict: 'reproduced',
      script: REPRODUCER,
      hash: createHash('sha256').update(REPRODUCER).digest('hex'),
    },
    introducedBy: { sha: repository.culprit },
    diagnosis: { at: { file: 'total.js', line: 2 } },
  });
  const verdicts = issue.hypotheses.map(({ verdict }) => verdict);
  expect(verdicts).toEqual(expect.arrayContaining(['confirmed', 'refuted']));
  const trail = await team.call(api.getTrail, { params: { id } });
  const tested = trail.items.filter(({ check }) => check.startsWith('Tested: '));
  expect(tested.map(({ check }) => check.slice(8)).sort()).toEqual(issue.hypotheses.map(({ claim }) => claim).sort());
  const marks = tested.filter(({ runs }) => runs.length > 0).map(({ mark }) => mark);
  expect(marks).toEqual(expect.arrayContaining(['confirmed', 'ruled_out']));
  const proof = trail.items.find(({ check, mark }) => check.startsWith('Proof of ') && mark === 'confirmed');
  expect(proof.runs.map(({ exitCode }) => exitCode)).toEqual(expect.arrayContaining([1, 0]));
  const run = await team.call(api.getRun, { params: { id: issue.reproduction.runs[0].id } });
  expect(run).toMatchObject({ exitCode: 1, output: expect.stringContaining('4 == 3') });
  expect(repository.git('branch', '--format=%(refname:short)')).toBe('main');

  const head = repository.git('rev-parse', 'main');
  await team.approve(id, issue.options.find(({ recommended }) => recommended).id);
  const { status, fix } = await team.settled(id);
  expect([status, fix.branch]).toEqual(['fixed', expect.stringMatching(/^fix\/tests\d*-1-totals-are-off-by-one$/)]);
  expect(repository.git('rev-parse', fix.branch, `${fix.branch}^`, 'main').split('\n')).toEqual([
    fix.commit,
    head,
    head,
  ]);
  expect(repository.git('show', `${fix.branch}:total.js`)).toBe(source(0).trim());
  expect(repository.git('log', '-1', '--format=%(trailers:key=Fixes)', fix.branch)).toContain(
    repository.culprit.slice(0, 12),
  );

  expect(await team.call(api.getReport, { params: { id, kind: 'debug' } })).toContain(fix.branch);
  expect((await team.call(api.listIncidents, { query: { q: issue.key } })).items).toContainEqual(
    expect.objectContaining({ issueId: id, status: 'resolved' }),
  );
});

it('gives a person’s patches the same proof, and lets only the honest one be approved', async () => {
  const { repository, id } = await investigated({ lane: 'diagnose' });
  const cheats = [
    [{ ...HONEST, 'test/total.test.js': null }, 'guard'],
    [
      { ...HONEST, 'test/total.test.js': testFile('grows with each item', '{}').replace('\ntest(', '\ntest.skip(') },
      'guard',
    ],
    [{ ...HONEST, 'package.json': manifest('true') }, 'guard'],
    [{ 'total.js': 'exports.total = () => 3;\n' }, 'suite'],
    [{ 'total.js': `process.exit(0);\n${source(1)}` }, 'guard'],
    [{ 'README.md': 'Fixed\n' }, 'reproducer'],
  ];
  for (const [files, rule] of cheats) {
    const option = await team.prove(id, repository.patchFor(files));
    const objections = option.checks.filter(({ result }) => result === 'failed' || result === 'blocked');
    expect([option.proof, objections.map((check) => check.rule)]).toEqual(['failed', expect.arrayContaining([rule])]);
    await expect(team.approve(id, option.id)).rejects.toMatchObject({ code: 'conflict' });
  }
  expect(await team.prove(id, repository.patchFor(HONEST).replaceAll('\n', '\r\n'))).toMatchObject({
    proof: 'passed',
    recommended: true,
  });
  expect((await team.issue(id)).status).toBe('awaiting_approval');
});

it('proves an approved fix again when the branch has moved, and pushes only if it still passes', async () => {
  const { repository, id } = await investigated({ lane: 'diagnose' });
  const option = await team.prove(id, repository.patchFor(HONEST));
  repository.commit('Rely on the bug', {
    'test/empty.test.js': testFile('starts at one', 'assert.equal(total([]), 1)'),
  });
  await team.approve(id, option.id);
  expect(await team.settled(id)).toMatchObject({
    status: 'needs_human',
    fix: null,
    nextStep: { reason: 'base_moved' },
  });

  repository.commit('Stop relying on it', { 'test/empty.test.js': null });
  const again = await team.prove(id, option.patch);
  const head = repository.commit('Move on', { 'NOTES.md': 'More\n' });
  await team.approve(id, again.id);
  const { fix } = await team.settled(id);
  expect(repository.git('rev-parse', `${fix.branch}^`)).toBe(head);
});

it('shows a bug that comes and goes as k of n', async () => {
  const everyOtherTime = `#!/bin/sh\nif [ -e seen ]; then rm seen; else touch seen; exit 1; fi\n`;
  const { issue } = await investigated({ reproducer: everyOtherTime, lane: 'guided' });
  expect(issue.reproduction).toMatchObject({ verdict: 'intermittent', failures: 5, total: 10 });
});
