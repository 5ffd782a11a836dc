import { beforeAll, describe, expect, inject, it } from 'vitest';
import { withConnection } from '@/cli/database/connect';
import { PRISMA_DIR, readMigrations } from '@/cli/database/migrations';
import { api } from '@/lib/contracts/api';
import { Incident } from '@/lib/contracts/incident';
import { Suggestions } from '@/lib/contracts/intake-api';
import { Solution } from '@/lib/contracts/solution';
import { addIncidents, addMember, LONGER_PATCH, shipFix, sql } from './support/history';
import { PATCH, queuedIssue } from './support/protocol-client';
import { newTeam, REPORT } from './support/team';

const TITLE = '=SUM(1), "totals" are off by one';
/** More than one page of the export. */
const OTHERS = 520;

let team, project, otherProject, fixed, trivial;

beforeAll(async () => {
  const made = await queuedIssue({ title: TITLE });
  ({ team, project } = made);
  fixed = await shipFix(made, made.id);
  const typo = await team.file(project, { title: '登录后页面空白', description: '' });
  trivial = await shipFix(made, typo.id, PATCH);
  otherProject = await team.addProject('https://git.invalid/other.git');
  await addIncidents(team, project, OTHERS);
});

describe('advice on a report', () => {
  const advise = async (draft) =>
    Suggestions.parse(await team.call(api.checkDraft, { body: { projectId: project.id, ...draft } }));

  it('gives the failed test, or else the most useful missing fact, and another route', async () => {
    expect(await advise({})).toMatchObject({ gate: { test: 'coherence' }, duplicates: [], solutions: [] });
    expect(await advise({ title: 'The auth module' })).toMatchObject({ gate: { test: 'symptom' }, missing: null });
    expect(await advise({ title: 'Login fails' })).toMatchObject({ gate: null, missing: { field: 'error' } });
    expect(await advise({ title: 'Please add a dark theme' })).toMatchObject({ otherRoute: { kind: 'change' } });
  });

  it('finds the duplicate and its solution among many newer issues, within the project', async () => {
    const draft = { title: "The total's off & by one | (\\ !", description: REPORT.description };
    expect(await advise(draft)).toMatchObject({
      duplicates: [{ id: fixed.id, status: 'fixed' }],
      solutions: [{ issueKey: fixed.key, cause: 'One is added twice.' }],
    });
    expect(await advise({ ...draft, projectId: otherProject.id })).toMatchObject({ duplicates: [], solutions: [] });
    expect((await advise({ title: '登录之后页面空白' })).duplicates).toMatchObject([{ id: trivial.id }]);
  });

  it('follows a correction, and leaves out the issue itself and its closed duplicates', async () => {
    const { id } = await team.file(project, { title: 'Avatars load slowly', description: '', start: false });
    const duplicatesOf = async (id) => (await team.call(api.getSuggestions, { params: { id } })).duplicates;
    expect(await duplicatesOf(id)).toEqual([]);
    await team.call(api.correctIssue, { params: { id }, body: REPORT });
    expect(await duplicatesOf(fixed.id)).toMatchObject([{ id }]);
    await team.act(id, { action: 'duplicate', of: fixed.id });
    expect(await duplicatesOf(fixed.id)).toEqual([]);
  });
});

describe('the incident history', () => {
  const keys = async (query) =>
    (await team.call(api.listIncidents, { query })).items.map((item) => Incident.parse(item).issueKey);

  it('filters by each of its fields', async () => {
    const both = [trivial.key, fixed.key];
    for (const query of [{ status: 'resolved' }, { category: 'logic' }, { severity: 'medium' }, { from: '2020-05-18' }])
      expect(await keys(query)).toEqual(both);
    expect(await keys({ q: 'totals twice', projectId: project.id })).toEqual([fixed.key]);
    expect(await keys({ projectId: otherProject.id })).toEqual([]);
    expect(await keys({ from: '2020-05-17', to: '2020-05-17', limit: 3 })).toHaveLength(3);
    expect(await keys({ to: '2020-05-17T13:59:00+02:00' })).toEqual([]);
  });

  it('marks a regression, which the incident’s report describes', async () => {
    await sql(
      `INSERT INTO "Turn" (id, "issueId", "to", head, "earlierCause") VALUES ($1, $1, 'present', $2, 'A typo.')`,
      [trivial.id, 'c'.repeat(40)],
    );
    const { items } = await team.call(api.listIncidents, { query: { status: 'resolved' } });
    expect(items.map(({ regressions }) => regressions)).toEqual([1, 0]);
    const report = await team.call(api.getReport, { params: { id: trivial.id, kind: 'incident' } });
    expect(report).toContain('fails again at `cccccccccccc`. The cause before: A typo.');
  });

  it.each(['incidents?from=yesterday', 'incidents.csv?to=2020-02-30', 'action-items?cursor=x'])(
    'refuses %s',
    async (path) => {
      expect(await team.send('GET', `/api/v1/${path}`)).toMatchObject({ status: 400 });
    },
  );

  it('exports all that matches, once each, in a form that a spreadsheet opens and does not compute', async () => {
    const headers = { authorization: `Bearer ${team.token}` };
    const response = await fetch(inject('instance').url + api.exportIncidents.path, { headers });
    const text = Buffer.from(await response.arrayBuffer()).toString();
    expect(text).toMatch(/^\uFEFFIssue,Project,Title,/);
    const rows = text.split('\r\n').slice(1, -1);
    expect([rows.length, new Set(rows).size]).toEqual([OTHERS + 2, OTHERS + 2]);
    expect(text).toContain(`${fixed.key},Tests,"'=SUM(1), ""totals"" are off by one",resolved,medium,logic,`);
    const some = await team.call(api.exportIncidents, { query: { status: 'resolved' } });
    expect(some.split('\r\n').slice(1, -1)).toHaveLength(2);
  });
});

describe('action items', () => {
  const add = (body) => team.call(api.addActionItem, { params: { id: fixed.id }, body });
  const list = (query = {}) => team.call(api.listActionItems, { query });
  const titles = async (query) => (await list(query)).items.map(({ title }) => title);

  it('are listed with the overdue first, and can be edited, completed and removed', async () => {
    const ownerId = await addMember(team, 'Test Member');
    expect((await team.call(api.listMembers, {})).items).toMatchObject([{ id: ownerId, name: 'Test Member' }]);
    const later = await add({ title: 'Later', dueAt: '2999-01-01' });
    const late = await add({ title: 'Late', dueAt: '2001-01-01', ownerId });
    expect(late).toMatchObject({ overdue: true, owner: { id: ownerId }, dueAt: '2001-01-01T23:59:59.999Z' });
    expect(await titles({})).toEqual(['Late', 'Later']);
    expect(await titles({ cursor: (await list({ limit: 1 })).nextCursor })).toEqual(['Later']);
    for (const query of [{ state: 'overdue' }, { ownerId }]) expect(await titles(query)).toEqual(['Late']);
    for (const query of [{ ownerId: 'none' }, { q: 'later' }]) expect(await titles(query)).toEqual(['Later']);

    const body = { title: 'Done late', done: true };
    const done = await team.call(api.changeActionItem, { params: { id: late.id }, body });
    expect(done).toMatchObject({ overdue: false, owner: { id: ownerId }, doneAt: expect.any(String) });
    await team.call(api.removeActionItem, { params: { id: later.id } });
    expect([await titles({}), await titles({ state: 'done' })]).toEqual([[], ['Done late']]);
  });

  it('cannot be given to someone of another team', async () => {
    const ownerId = await addMember(await newTeam(), 'Stranger');
    await expect(add({ title: 'Theirs', dueAt: '2999-01-01', ownerId })).rejects.toMatchObject({ code: 'not_found' });
  });
});

describe('the solutions library', () => {
  const search = async (q) => (await team.call(api.listSolutions, { query: { q } })).items;

  it('keeps a fix unless it is trivial, and finds it by its cause, approach or patch', async () => {
    const [{ id }, ...others] = await search('');
    expect(others).toEqual([]);
    expect(Solution.parse(await team.call(api.getSolution, { params: { id } }))).toMatchObject({
      ...{ issueId: fixed.id, cause: 'One is added twice.', approach: 'Start the sum at zero.' },
      ...{ patch: LONGER_PATCH, files: ['a.js'], holds: true },
    });
    expect([await search('TWICE zero a.js'), await search('twice zeppelin')]).toMatchObject([[{ id }], []]);
  });

  it('is given the same earlier fixes by its migration', async () => {
    const { sql: script } = readMigrations(PRISMA_DIR).find(({ name }) => name.endsWith('report_terms_and_solutions'));
    await withConnection(inject('instance').databaseUrl, async (client) => {
      const ours = `FROM "Solution" WHERE "issueId" IN ('${fixed.id}', '${trivial.id}')`;
      const read = async () =>
        (await client.query(`SELECT "issueId", title, cause, category, approach, patch, files ${ours}`)).rows;
      const saved = await read();
      // Never committed, so no other test sees it.
      await client.query(`BEGIN; DELETE ${ours}; ${script.slice(script.indexOf('INSERT INTO "Solution"'))}`);
      expect(await read()).toEqual(saved);
    });
  });
});
