import { expect, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { startInstance } from '../support/instance';
import { startMailbox } from '../support/mailbox';
import { personIn } from './support/person';
import { issueWithPatch, queuedIssue } from './support/protocol-client';
import { REPORT, teamWith } from './support/team';

const told = async (person) => (await person.call(api.listNotifications)).items.map(({ kind }) => kind).reverse();
const unread = async (person) => (await person.call(api.countUnread)).count;
const waiting = async (person) =>
  (await person.call(api.getInbox)).groups.flatMap(({ kind, items }) => items.map(() => kind));
const assign = (caller, id, { id: assigneeId }) =>
  caller.call(api.triage, { body: { issueIds: [id], change: { action: 'assign', assigneeId } } });
const comment = (caller, id, text) => caller.call(api.addNote, { params: { id }, body: { text } });

it.concurrent('asks all who may approve, and stops asking once one has', async () => {
  const { team, runner, id, optionId } = await issueWithPatch();
  const [member, viewer] = await Promise.all([personIn(team.id, 'Member'), personIn(team.id, 'Viewer', 'viewer')]);
  await runner.prove();
  await team.act(id, { action: 'lane', lane: 'speedrun' });
  expect([await told(member), await waiting(member), await unread(member)]).toEqual([['approval'], ['approval'], 1]);
  expect([await told(viewer), await waiting(viewer)]).toEqual([[], []]);
  await team.approve(id, optionId);
  expect([await waiting(member), await unread(member)]).toEqual([[], 0]);
  await expect(team.call(api.getInbox, {})).rejects.toMatchObject({ code: 'forbidden' });
});

it.concurrent('tells the assignee, the reporter and those named, once, and nobody of their own action', async () => {
  const { team, runner, project, id } = await queuedIssue();
  const [lead, second] = await Promise.all([personIn(team.id, 'Test'), personIn(team.id, 'Test Second')]);
  await assign(lead, id, lead);
  await assign(lead, id, second);
  await assign(lead, id, second);
  expect(await waiting(second)).toEqual(['assignment']);
  await (await runner.take('reproduce')).finish({ type: 'blocked', reason: 'No disk.', runIds: [] });
  await comment(lead, id, '@test second, @Test Second and @Test: see `@Test`.');
  expect(await told(second)).toEqual(['assignment', 'escalation', 'mention']);
  expect([await waiting(second), await waiting(lead)]).toEqual([['escalation', 'mention'], []]);
  await second.call(api.markRead, { body: { issueId: id } });
  expect([await waiting(second), await unread(second)]).toEqual([['escalation'], 0]);

  const file = (fields) => lead.call(api.createIssue, { body: { projectId: project.id, ...REPORT, ...fields } });
  await file({ title: 'Broken', description: 'Broken' });
  expect(await told(lead)).toEqual([]);
  await team.act((await file({ start: false })).id, { action: 'ask', question: 'Which total?' });
  expect([await told(lead), await waiting(lead)]).toEqual([['question'], ['question', 'question']]);
});

it.concurrent('reminds an owner of an overdue action item until it is done', async () => {
  const { team, id } = await queuedIssue();
  const owner = await personIn(team.id, 'Owner');
  const body = { title: 'Add an alert', dueAt: '2020-01-01', ownerId: owner.id };
  const item = await team.call(api.addActionItem, { params: { id }, body });
  expect(await waiting(owner)).toEqual(['overdue']);
  await expect.poll(() => told(owner)).toEqual(['overdue']);
  await team.call(api.changeActionItem, { params: item, body: { done: true } });
  expect(await waiting(owner)).toEqual([]);
});

it.concurrent('mails, and shows in the app, as each kind’s preference says', async ({ onTestFinished }) => {
  const mailbox = await startMailbox();
  onTestFinished(mailbox.stop);
  const instance = await startInstance({ runner: false, env: mailbox.env });
  onTestFinished(instance.stop);
  const team = teamWith(instance.adminToken, instance.url);
  const person = await personIn((await team.call(api.getViewer, {})).team.id, 'Reader', 'member', instance);
  const { id, key } = await team.file(await team.addProject('https://git.invalid/mail.git'), { start: false });
  const prefer = (body) => person.call(api.setPreference, { body });
  await prefer({ kind: 'assignment', inApp: true, email: false });
  expect(await prefer({ kind: 'mention', inApp: false, email: true })).toMatchObject({ mail: true });

  await assign(team, id, person);
  await comment(team, id, '@Reader, is this <b>yours</b>?');
  const letter = await mailbox.next(person.email);
  expect(letter.subject).toBe(`[${key}] Admin token mentioned you: ${REPORT.title}`);
  expect(letter.text).toContain(`is this <b>yours</b>?\n\n${instance.url}/issues/${id}`);
  expect(await told(person)).toEqual(['assignment']);
});
