/** What an issue says after each turn of events. The runner's part is spoken by hand. */
import { describe, expect, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { DIAGNOSIS, issueWithPatch, PATCH, queuedIssue } from './support/protocol-client';

const TEST = 'diff --git a/a.test.js b/a.test.js\n--- /dev/null\n+++ b/a.test.js\n@@ -0,0 +1 @@\n+check();\n';
const OTHER = PATCH.replace('+good', '+better');
const SUITE_FAILS = { key: 'suite:new', rule: 'suite', result: 'failed' };

async function propose(runner, ...fields) {
  const job = await runner.take('propose');
  const common = {
    title: 'A fix',
    approach: '',
    pros: [],
    cons: [],
    stopgap: null,
    support: 'It was confirmed.',
    changes: [],
  };
  await job.finish({ type: 'proposed', proposals: fields.map((own) => ({ ...common, ...own })), tried: 'Searched.' });
  return job;
}

async function diagnose(runner) {
  await runner.reproduce();
  await (await runner.take('diagnose')).finish({ type: 'diagnosed', diagnosis: DIAGNOSIS });
}

async function withOption(fields = {}, checks = []) {
  const made = await queuedIssue({ description: 'total([1, 2]) gives 4.\nIt should give 3.' });
  await diagnose(made.runner);
  await propose(made.runner, { patch: PATCH, ...fields });
  await made.runner.prove(checks);
  return { ...made, optionId: (await made.team.issue(made.id)).options[0].id };
}

const supply = ({ team, id }, body) => team.call(api.addOption, { params: { id }, body: { title: 'Mine', ...body } });
const correct = ({ team, id }, body) => team.call(api.correctIssue, { params: { id }, body });
const configure = ({ team, project }, body) => team.call(api.changeProject, { params: { id: project.id }, body });

describe('a rejected fix', () => {
  const reason = 'It hides the fault.';

  it('stays rejected through a rerun, even if it is found again with another test', async () => {
    const { team, runner, id, optionId } = await withOption();
    await team.act(id, { action: 'reject', optionId, reason });
    await team.act(id, { action: 'rerun', from: 'reproduce' });
    await diagnose(runner);
    expect((await propose(runner, { patch: PATCH + TEST })).ruledOut).toEqual([PATCH]);
    expect(await team.issue(id)).toMatchObject({
      nextStep: { reason: 'no_fix' },
      options: [{ id: optionId, recommended: false, decision: { kind: 'rejected', reason } }],
    });
  });

  it('carries its rejection past a reset, and is not recommended', async () => {
    const { team, runner, id, optionId } = await withOption();
    await team.act(id, { action: 'reject', optionId, reason });
    await team.act(id, { action: 'reset' });
    await team.act(id, { action: 'start' });
    await diagnose(runner);
    await propose(runner, { patch: PATCH + TEST });
    await runner.prove();
    expect((await team.issue(id)).options).toMatchObject([{ recommended: false, rejectedBefore: { reason } }]);
  });
});

it('goes on to the next candidate when the only option fails, and tells that proof from one with a concern', async () => {
  const { team, runner, id } = await withOption({}, [SUITE_FAILS]);
  expect((await propose(runner, { patch: OTHER })).ruledOut).toEqual([PATCH]);
  await runner.prove([{ ...SUITE_FAILS, result: 'concern' }]);
  const { options, phases } = await team.issue(id);
  expect(options).toMatchObject([{ proofState: 'failed' }, { recommended: true }]);
  expect(phases.flatMap(({ proof }) => proof ?? [])).toEqual(['failed', 'passed']);
});

it('holds nothing against a patch whose proof was cancelled', async () => {
  const { team, id } = await issueWithPatch();
  expect((await team.act(id, { action: 'cancel' })).options).toMatchObject([
    { proofState: 'unfinished', interruption: 'The work was cancelled.', checks: [{ result: 'skipped' }] },
  ]);
});

it('proves patches again once the commands are corrected, and for no other change', async () => {
  const made = await issueWithPatch();
  const { team, runner, id } = made;
  await runner.prove([SUITE_FAILS]);
  await supply(made, { patch: OTHER });
  await (await runner.take('prove')).finish({ type: 'blocked', reason: 'No such command.', runIds: [] });
  await configure(made, { name: 'Renamed' });
  expect((await team.issue(id)).nextStep).toMatchObject({
    headline: 'A proof could not run',
    detail: expect.stringContaining('No such command.'),
    actions: expect.arrayContaining(['retry']),
  });

  await configure(made, { settings: { test: 'npm test' } });
  await runner.take('inspect');
  await runner.prove();
  await runner.prove();
  expect((await team.issue(id)).options).toMatchObject([{ proof: 'passed' }, { proof: 'passed' }]);
});

it('keeps a proven option whose revision fails', async () => {
  const made = await withOption();
  const { team, runner, id, optionId } = made;
  await supply(made, { patch: OTHER, replaces: optionId });
  await runner.prove([SUITE_FAILS]);
  expect((await team.issue(id)).options).toMatchObject([
    { id: optionId, recommended: true, approvable: true },
    { proof: 'failed', replaces: optionId },
  ]);
});

it('keeps the investigation when the report is saved with nothing new in it', async () => {
  const made = await withOption();
  const { title, description, reproduction } = await made.team.issue(made.id);
  const kept = { status: 'awaiting_approval', busy: false, options: [{ id: made.optionId }] };
  const asTheFormSends = { title, description: `${description.replace('\n', '\r\n')} `, steps: '', reach: 'all' };
  expect(await correct(made, asTheFormSends)).toMatchObject({ ...kept, intake: { reach: 'all' } });
  expect(await correct(made, { reproducer: reproduction.script })).toMatchObject(kept);
  expect(await correct(made, { expected: '5' })).toMatchObject({ status: 'investigating', options: [] });
});

it('recommends no stopgap, even once a person has offered it as their own', async () => {
  const stopgap = 'The cap on discounts is lost.';
  const made = await withOption({ stopgap });
  await supply(made, { patch: PATCH + TEST });
  await made.runner.prove();
  expect(await made.team.issue(made.id)).toMatchObject({
    nextStep: { headline: 'Only a stopgap is on offer', detail: expect.stringContaining(stopgap) },
    options: Array(2).fill({ stopgap, recommended: false, approvable: true }),
  });
});

it('shows both values of a reproducer in doubt, and proves the patch again with the next one', async () => {
  const details = ['Without the patch: 4', 'With the patch: 3'];
  const made = await withOption({}, [{ key: 'reproducer:doubt', rule: 'reproducer', result: 'failed', details }]);
  const { team, runner, id, optionId } = made;
  expect(await team.issue(id)).toMatchObject({
    reproduction: { doubt: { optionId, details }, odds: expect.any(String) },
    nextStep: { reason: 'reproducer_in_doubt', detail: expect.stringContaining(details.join('\n')) },
    options: [{ proofState: 'in_doubt' }],
  });
  await correct(made, { reproducer: 'test "$(total)" = 3' });
  await runner.reproduce();
  await runner.prove();
  expect(await team.issue(id)).toMatchObject({
    reproduction: { doubt: null },
    options: [{ id: optionId, proof: 'passed' }],
  });
});
