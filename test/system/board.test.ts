import { randomUUID } from 'node:crypto';
import { beforeAll, expect, inject, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { AWAITED, ORDERS, SORTS } from '@/lib/domain/triage/board';
import { query } from '../support/database';
import { insertIssues } from '../support/triage';
import { personIn } from './support/person';
import { newTeam } from './support/team';

const { databaseUrl } = inject('instance');
let team, project, member, viewer;

const addProject = () => team.addProject('https://git.invalid/board.git');
const waiting = (fields = {}, into = project) => team.file(into, { start: false, ...fields });
const triage = (issues, change) => team.call(api.triage, { body: { issueIds: issues.map(({ id }) => id), change } });
const keysOf = (items) => items.map(({ key }) => key).sort();

beforeAll(async () => {
  team = await newTeam();
  [project, member, viewer] = await Promise.all([
    addProject(),
    personIn(team.id, 'Test Member'),
    personIn(team.id, 'Test Viewer', 'viewer'),
  ]);
});

it('pages through every order with no gap or repeat, and counts truly', async () => {
  const own = await addProject();
  await insertIssues(databaseUrl, own.id, 23);
  await query(databaseUrl, `UPDATE "Issue" SET status = 'deferred' WHERE "projectId" = $1 AND title LIKE '%1'`, [
    own.id,
  ]);
  for (const sort of SORTS) {
    const cards = [];
    for (let cursor; cursor !== null;) {
      const page = await member.call(api.listCards, { query: { project: own.id, sort, limit: 8, cursor } });
      cards.push(...page.items);
      cursor = page.nextCursor;
    }
    expect(new Set(keysOf(cards)).size, sort).toBe(23);
    expect(cards, sort).toEqual(cards.toSorted(ORDERS[sort]));
  }
  const { counts } = await team.call(api.countCards, { query: { project: own.id } });
  expect(counts).toMatchObject({ triage: 20, deferred: 3, closed: 0 });
});

it('filters by each property, and gives changed cards only if they pass', async () => {
  const own = await addProject();
  const [plain, mine, vague, going] = await Promise.all([
    waiting({}, own),
    waiting({ lane: 'guided' }, own),
    waiting({ title: 'Broken', description: 'Broken' }, own),
    team.file(own),
  ]);
  await triage([mine], { action: 'assign', assigneeId: member.id });
  await triage([mine, vague], { action: 'label', add: ['ui', 'née 100%'] });
  await triage([vague], { action: 'label', remove: ['ui'] });
  await triage([plain], { action: 'severity', severity: 'critical' });
  const found = async (filter) => (await member.call(api.listCards, { query: { project: own.id, ...filter } })).items;

  for (const [filter, expected] of [
    [{ assignee: 'me' }, [mine]],
    [{ assignee: 'none,no-id' }, [plain, vague, going]],
    [{ label: 'ui' }, [mine]],
    [{ label: 'née 100%,other' }, [mine, vague]],
    [{ severity: 'critical' }, [plain]],
    [{ lane: 'guided', status: 'triage,closed' }, [mine]],
    [{ project: 'no-id' }, []],
  ])
    expect(keysOf(await found(filter)), JSON.stringify(filter)).toEqual(keysOf(expected));

  const all = await found({});
  for (const awaited of AWAITED)
    expect(await found({ awaited })).toEqual(all.filter(({ nextStep }) => nextStep.waitingFor === awaited));
  expect(all.find(({ id }) => id === going.id)).toMatchObject({ phase: 'reproduce', busy: true });
  const changed = await team.call(api.countCards, { query: { label: 'ui', ids: `${mine.id},${vague.id}` } });
  expect(keysOf(changed.cards)).toEqual([mine.key]);
  expect((await team.call(api.listLabels, {})).items).toEqual(['née 100%', 'ui']);
});

it('keeps a person’s severity through a new assessment, until it is taken back', async () => {
  const issue = await waiting();
  await triage([issue], { action: 'severity', severity: 'low' });
  const body = { userImpact: 10, systemRisk: 10, businessImpact: 10 };
  const corrected = await team.call(api.correctRisk, { params: { id: issue.id }, body });
  expect(corrected).toMatchObject({ severity: 'low', severityOverridden: true });
  await triage([issue], { action: 'severity', severity: null });
  expect(await team.issue(issue.id)).toMatchObject({ severity: 'critical', severityOverridden: false });
});

it('answers for each issue of a bulk action, and keeps what succeeded', async () => {
  const [a, b, closed, foreign] = await Promise.all([waiting(), waiting(), waiting(), waiting({}, await addProject())]);
  await team.act(closed.id, { action: 'close', reason: 'No.' });
  const { results } = await triage([a, closed, { id: randomUUID() }], { action: 'defer', reason: 'Later.' });
  expect(results).toMatchObject([
    { key: a.key, error: null },
    { key: closed.key, error: { code: 'conflict', message: 'This issue is closed, so you cannot defer it now.' } },
    { key: null, error: { code: 'not_found' } },
  ]);
  expect((await team.issue(a.id)).status).toBe('deferred');

  const batched = await triage([foreign, a, b], { action: 'batch', name: 'Totals' });
  expect(batched.results.map(({ error }) => error?.message)).toEqual([
    'The batch is of another project.',
    undefined,
    undefined,
  ]);
  expect(await team.issue(b.id)).toMatchObject({ status: 'investigating', batch: { id: batched.batchId } });
});

it('assigns only members, and unassigns one who leaves', async () => {
  const [issue, leaver] = await Promise.all([waiting(), personIn(team.id, 'Test Leaver')]);
  await triage([issue], { action: 'assign', assigneeId: leaver.id });
  expect((await team.issue(issue.id)).assignee).toEqual({ id: leaver.id, name: 'Test Leaver' });
  await query(databaseUrl, 'DELETE FROM "Member" WHERE "userId" = $1', [leaver.id]);
  expect((await team.issue(issue.id)).assignee).toBeNull();
  const { results } = await triage([issue], { action: 'assign', assigneeId: leaver.id });
  expect(results[0].error.message).toBe('There is no such member.');
});

it('shows a personal view to its owner alone, and lets few change a shared one', async () => {
  const save = (person, body) => person.call(api.createView, { body: { query: 'assignee=me', ...body } });
  const [own, shared] = [await save(viewer, { name: 'Own' }), await save(member, { name: 'Shared', shared: true })];
  expect((await viewer.call(api.listViews)).items).toEqual([own, { ...shared, editable: false }]);
  expect((await member.call(api.listViews)).items).toEqual([shared]);
  await expect(save(viewer, { name: 'Too', shared: true })).rejects.toMatchObject({ code: 'forbidden' });
  await expect(viewer.call(api.removeView, { params: shared })).rejects.toMatchObject({ code: 'forbidden' });
  await expect(team.call(api.removeView, { params: own })).rejects.toMatchObject({ code: 'not_found' });
  await team.call(api.changeView, { params: shared, body: { ...shared, name: 'Renamed' } });
  expect((await member.call(api.listViews)).items).toMatchObject([{ name: 'Renamed' }]);
});

it.each([
  ['GET', '/api/v1/cards?status=triage,lost', undefined, /status.1 must be one of triage/],
  ['GET', '/api/v1/cards?cursor=next', undefined, /cursor is not one/],
  ['GET', '/api/v1/search?q=a&cursor=-1', undefined, /cursor is not one/],
  ['POST', '/api/v1/triage', { issueIds: [], change: { action: 'start' } }, /issueIds must not be empty/],
  ['POST', '/api/v1/triage', { issueIds: [randomUUID()], change: { action: 'label', add: ['a,b'] } }, /a comma/],
  ['POST', '/api/v1/triage', { issueIds: [randomUUID()], change: { action: 'defer' } }, /reason is required/],
])('refuses bad input: %s %s', async (method, path, body, message) => {
  expect(await team.send(method, path, body)).toMatchObject({
    status: 400,
    body: { error: { message: expect.stringMatching(message) } },
  });
});
