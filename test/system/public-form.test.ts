import { expect, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { queuedIssue } from './support/protocol-client';
import { REPORT, teamWith } from './support/team';

const outsider = () => teamWith('');
const secretIn = ({ path }) => ({ secret: path.split('/').at(-1) });

async function openForm() {
  const { team, runner, project, id } = await queuedIssue();
  await team.act(id, { action: 'close', reason: 'Out of the way.' });
  const setOpen = (open) => team.call(api.setPublicForm, { params: { id: project.id }, body: { open } });
  const params = secretIn(await setOpen(true));
  return {
    team,
    runner,
    setOpen,
    file: (fields = {}) => outsider().send('POST', `/api/v1/public/forms/${params.secret}`, { ...REPORT, ...fields }),
  };
}

it('runs nothing until a member accepts the report, and shows its reporter only what a person asked', async () => {
  const { team, runner, file } = await openForm();
  const params = secretIn((await file({ reproducer: 'exit 1', start: true, lane: 'hotfix' })).body);
  const follow = () => outsider().call(api.followReport, { params });
  const answer = (text) => outsider().call(api.answerAsReporter, { params, body: { answer: text } });
  const [{ id, ...issue }] = (await team.call(api.listIssues, {})).items;
  expect(issue).toMatchObject({
    status: 'triage',
    lane: 'standard',
    suppliedReproducer: null,
    reporter: 'Anonymous (public form)',
  });

  await expect(answer('Go on.')).rejects.toMatchObject({ code: 'conflict' });
  await team.act(id, { action: 'ask', question: 'Which browser?' });
  expect(await follow()).toMatchObject({ stage: 'received', question: 'Which browser?' });
  await answer('Any.');
  expect((await team.issue(id)).status).toBe('triage');
  expect(await runner.claim()).toBeNull();

  await team.call(api.correctIssue, { params: { id }, body: { title: 'secretFunction() is off by one' } });
  await team.act(id, { action: 'start' });
  await (
    await runner.take('reproduce')
  ).finish({ type: 'no_reproducer', tried: '', question: 'What should secretFunction() give?', runIds: [] });
  expect(await follow()).toMatchObject({ stage: 'investigating', question: null, answers: [{ answer: 'Any.' }] });
  expect(JSON.stringify(await follow())).not.toContain('secretFunction');
  await team.act(id, { action: 'ask', question: 'What total did you expect?' });
  await answer('3');
  await runner.take('reproduce');
});

it('refuses a report with no symptom, a sixth from one address, and any once the form is closed', async () => {
  const { file, setOpen } = await openForm();
  expect(await file({ title: 'Broken', description: 'Please fix.' })).toMatchObject({
    status: 400,
    body: { error: { message: expect.stringContaining('For example') } },
  });
  const replies = await Promise.all(Array.from({ length: 6 }, () => file()));
  expect(replies.map(({ status }) => status).sort()).toEqual([201, 201, 201, 201, 201, 429]);
  await setOpen(false);
  await setOpen(true);
  expect((await file()).status).toBe(404);
});
