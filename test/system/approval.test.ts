import { describe, expect, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import {
  asEvents,
  DIAGNOSIS,
  HEAD,
  idsOf,
  issueWithPatch,
  PATCH,
  queuedIssue,
  runShowing,
} from './support/protocol-client';
import { teamWith } from './support/team';

const setRules = ({ team, project }, rules) =>
  team.call(api.changeProject, { params: { id: project.id }, body: { rules } });
const colleagueOf = async (team) =>
  teamWith((await team.call(api.createToken, { body: { name: 'Colleague', kind: 'api' } })).secret);
const trailOf = async (team, id) => (await team.call(api.getTrail, { params: { id } })).items;

async function proven(fields) {
  const made = await issueWithPatch(fields);
  await made.runner.prove();
  return made;
}

describe('approval', () => {
  it('by several people at once is one approval', async () => {
    const { team, id, optionId, runner } = await proven();
    const people = [team, await colleagueOf(team), team, await colleagueOf(team)];
    const replies = await Promise.all(
      people.map((person) => person.send('POST', `/api/v1/issues/${id}/approve`, { optionId })),
    );
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409]);
    await runner.take('ship');
    expect(await runner.claim()).toBeNull();
  });

  it('of a replaced or rejected patch is refused', async () => {
    const { team, id, optionId, runner } = await proven();
    const revised = await team.call(api.addOption, {
      params: { id },
      body: { title: 'Better', patch: PATCH, replaces: optionId },
    });
    await expect(team.approve(id, optionId)).rejects.toThrow(/replaced/);
    await runner.prove();
    const { nextStep } = await team.act(id, { action: 'reject', optionId: revised.id, reason: 'It hides the fault.' });
    expect(nextStep).toMatchObject({
      reason: 'no_fix',
      tried: [{ what: 'Better', showed: expect.stringContaining('It hides the fault.') }],
    });
    await expect(team.approve(id, revised.id)).rejects.toThrow(/rejected/);
  });

  it('of one’s own patch can be forbidden', async () => {
    const made = await proven();
    const { team, id, optionId } = made;
    await setRules(made, { secondPerson: true });
    await expect(team.approve(id, optionId)).rejects.toMatchObject({ code: 'forbidden' });
    expect((await (await colleagueOf(team)).approve(id, optionId)).status).toBe('fixing');
  });

  it('of a hotfix whose cause is unsure is recorded as a person’s word', async () => {
    const { team, id, optionId } = await proven({ lane: 'hotfix' });
    await team.approve(id, optionId);
    expect((await trailOf(team, id)).at(-1).finding).toMatch(/30%, and a hotfix wants 90%.*their word/);
  });

  it('by a rule follows someone else’s review, and is recorded', async () => {
    const made = await queuedIssue({ lane: 'speedrun' });
    const { team, runner, id } = made;
    await runner.reproduce();
    const diagnosing = await runner.take('diagnose');
    const runs = [runShowing('absent')];
    const trials = [{ condition: 'Undone', expected: 'absent', runIds: idsOf(runs) }];
    const hypothesis = {
      id: runs[0].id,
      claim: 'Twice.',
      category: 'logic',
      weight: 1,
      evidence: [],
      prediction: 'It passes.',
      trials,
      observation: null,
    };
    await diagnosing.record([...asEvents(runs), { type: 'hypothesis', hypothesis }]);
    await diagnosing.finish({ type: 'diagnosed', diagnosis: DIAGNOSIS });
    await (await runner.take('propose')).finish({ type: 'proposed', proposals: [], tried: 'Nothing.' });
    const option = await team.call(api.addOption, { params: { id }, body: { title: 'Once', patch: PATCH } });
    await runner.prove();
    await setRules(made, { speedrunApproves: true });
    expect((await team.issue(id)).ruling).toEqual({ rule: 'speedrun', objections: ['Nobody has reviewed it.'] });

    const review = { params: { id }, body: { optionId: option.id, verdict: 'solid', summary: 'Right.' } };
    await expect(team.call(api.reviewOption, review)).rejects.toMatchObject({ code: 'forbidden' });
    expect(await (await colleagueOf(team)).call(api.reviewOption, review)).toMatchObject({
      status: 'fixing',
      options: [{ approval: { rule: 'speedrun' } }],
    });
    expect((await trailOf(team, id)).at(-1)).toMatchObject({
      actor: 'The speedrun rule',
      finding: expect.stringContaining('confidence is 90%'),
    });
  });
});

it('computes the severity from inputs that a person can correct, and take back', async () => {
  const { team, id } = await queuedIssue({ reach: 'one' });
  const correct = (body) => team.call(api.correctRisk, { params: { id }, body });
  expect(await correct({ reach: 'all', systemRisk: 8, businessImpact: 6 })).toMatchObject({
    severity: 'critical',
    risk: { score: 8.2, userImpact: { value: 10 }, systemRisk: { source: 'Set by Tester' } },
  });
  expect(await correct({ reach: null, systemRisk: null, businessImpact: null })).toMatchObject({
    severity: 'low',
    risk: { corrected: [] },
  });
  expect((await team.act(id, { action: 'lane', lane: 'hotfix' })).severity).toBe('critical');
});

it('goes on when an answer gets a report through the gate', async () => {
  const { team, id } = await queuedIssue({ title: 'Broken', description: 'It does not work.' });
  expect((await team.act(id, { action: 'answer', answer: 'Still broken.' })).status).toBe('needs_info');
  expect((await team.act(id, { action: 'answer', answer: 'The invoice shows a total of 0.' })).status).toBe(
    'investigating',
  );
});

it('resets even a fixed issue to triage, and keeps its history', async () => {
  const { team, runner, id, optionId } = await proven();
  const whys = { whys: [{ why: 'Why twice?', because: 'A retry.' }], prevention: [], lessons: [] };
  expect((await team.call(api.editWriteUp, { params: { id }, body: whys })).writeUp).toEqual({
    ...whys,
    author: 'Tester',
  });
  await team.approve(id, optionId);
  await (await runner.take('ship')).finish({ type: 'shipped', branch: 'fix/one', commit: HEAD });
  const before = await trailOf(team, id);
  expect(await team.act(id, { action: 'reset' })).toMatchObject({
    status: 'triage',
    reproduction: null,
    diagnosis: null,
    writeUp: null,
    options: [],
    fix: null,
  });
  expect((await trailOf(team, id)).slice(0, -1)).toEqual(before);
});
