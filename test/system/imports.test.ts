import { execFile, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, inject, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { crlf, harWith, JIRA_CSV, SESSION, stamped, utf16 } from '../support/files';
import { createRepository, temporaryFolder } from '../support/repository';
import { addMember, sql } from './support/history';
import { DIAGNOSIS, queuedIssue } from './support/protocol-client';
import { newTeam, operatorTeam } from './support/team';
import { HONEST, manifest, source } from './support/totals';

const { url, adminToken } = inject('instance');
const attached = (name, content) => ({ name, base64: Buffer.from(content).toString('base64') });

async function newProject() {
  const team = await newTeam();
  const project = await team.addProject('https://git.invalid/shop.git', { branch: 'main' });
  const upload = (endpoint, content, query = {}) =>
    team.call(endpoint, { query: { project: project.key, ...query }, bytes: Buffer.from(content) });
  return { team, project, upload };
}

describe('CI results', () => {
  it('go from a real test run, through the command, to a proven fix that an attached stack trace informs', async () => {
    const repository = createRepository();
    repository.commit('Add up items', { 'package.json': manifest('node --test'), ...HONEST });
    const commit = repository.commit('Tidy the loop', { 'total.js': source(1) });
    const team = operatorTeam();
    const settings = { setup: '', test: 'node --test' };
    const project = await team.addProject(repository.path, { settings, rules: { watchMinutes: 0 } });

    const env = { PATH: process.env.PATH, HOME: temporaryFolder(), INQUEST_URL: url, INQUEST_API_TOKEN: adminToken };
    const testRun = (reporter) =>
      spawnSync('node', ['--test', `--test-reporter=${reporter}`], { cwd: repository.path, env, encoding: 'utf8' })
        .stdout;
    const file = join(temporaryFolder(), 'junit.xml');
    writeFileSync(file, utf16(crlf(testRun('junit'))));
    const command = [
      join(import.meta.dirname, '../../cli/inquest.js'),
      'ci',
      file,
      '-p',
      project.id,
      '--no-start',
      '--json',
    ];
    const { issues } = JSON.parse((await promisify(execFile)('node', command, { cwd: repository.path, env })).stdout);
    expect(issues).toMatchObject([{ title: 'Test fails: adds up', isNew: true }]);
    const [{ id }] = issues;

    const stack = 'RangeError: too much\n    at exports.total (/srv/shop/total.js:2:13)';
    const log = stamped(JSON.stringify({ level: 50, err: { stack } }));
    const evidence = { kind: 'evidence', text: 'From production.', attachments: [attached('app.log', utf16(log))] };
    await team.call(api.addNote, { params: { id }, body: evidence });

    const next = await team.send(
      'POST',
      `/api/v1/imports/ci?project=${project.key}&commit=${commit}`,
      stamped(testRun('spec')),
    );
    expect(next.body).toMatchObject({ format: 'log', issues: [{ id, isNew: false, count: 2 }] });

    const issue = await team.settled(id);
    expect(issue).toMatchObject({
      status: 'awaiting_approval',
      reproduction: { verdict: 'reproduced' },
      introducedBy: { sha: commit },
    });
    const thrownHere = expect.arrayContaining(['The error is thrown here.']);
    expect(issue.suspects).toContainEqual(expect.objectContaining({ file: 'total.js', line: 2, reasons: thrownHere }));
  });

  const tap = (count) =>
    `1..${count}\n${Array.from({ length: count }, (_, at) => `not ok ${at + 1} - case ${at}\n`).join('')}`;

  it('file no more than the limit, and each test once when two runs arrive together', async () => {
    const { team, upload } = await newProject();
    const send = (limit) => upload(api.importCiResults, tap(5), { commit: 'abcdef1', limit });
    expect(await send(2)).toMatchObject({ failures: 5, leftOut: 3 });
    await Promise.all([send(20), send(20)]);
    expect((await send(0)).issues.map(({ count }) => count)).toEqual([4, 4, 3, 3, 3]);
    expect((await team.call(api.listIssues, {})).items).toHaveLength(5);
  });

  it('leave another branch’s failure in triage, and reopen a closed issue only for the project’s branch', async () => {
    const { team, upload } = await newProject();
    async function statusAfter(commit, branch) {
      const { issues } = await upload(api.importCiResults, tap(1), { commit: commit.repeat(40), branch });
      return team.issue(issues[0].id);
    }
    const { id, status } = await statusAfter('a', 'feature');
    expect(status).toBe('triage');
    await team.act(id, { action: 'close', reason: 'Not ours.' });
    expect((await statusAfter('b', 'feature')).status).toBe('closed');
    expect((await statusAfter('c', 'refs/heads/main')).status).toBe('triage');
    expect((await statusAfter('d', 'main')).status).toBe('investigating');
  });

  it('make one issue of a build that keeps failing, and name what is wrong with a request', async () => {
    const { upload } = await newProject();
    const build = (line) =>
      upload(api.importCiResults, `> tsc\na.ts(${line},1): error TS2322: No.\0\n`, { commit: 'abcdef1' });
    expect([await build(3), await build(8)].map(({ issues: [{ count }] }) => count)).toEqual([1, 2]);
    await expect(upload(api.importCiResults, tap(1), { commit: '--all' })).rejects.toThrow('commit’s id');
    await expect(upload(api.importCiResults, '<testsuite><testcase', { commit: 'abcdef1' })).rejects.toThrow('cut off');
  });
});

describe('a backlog', () => {
  it('is previewed without a change, imported into triage, and adds nothing in another encoding', async () => {
    const { team, upload } = await newProject();
    expect(await upload(api.previewBacklog, JIRA_CSV, { description: 'Status' })).toMatchObject({
      ...{ new: 2, closed: 1, mapping: { title: 'Summary', id: 'Issue key', description: 'Status' } },
      sample: [{ id: 'SHOP-12', description: 'To Do' }, { id: 'SHOP-13' }],
    });
    expect(await upload(api.importBacklog, JIRA_CSV)).toMatchObject({ new: 2, known: 0 });
    expect(await upload(api.importBacklog, Buffer.from(crlf(JIRA_CSV), 'latin1'))).toMatchObject({ new: 0, known: 2 });

    const { items } = await team.call(api.listIssues, { query: { q: 'Café' } });
    expect(await team.issue(items[0].id)).toMatchObject({
      ...{ title: 'Café total is off by one', status: 'triage', busy: false, reporter: 'Test Reporter' },
      ...{ severity: 'critical', labels: ['checkout', 'money'], createdAt: '2024-01-15T15:04:00.000Z' },
      notes: [{ text: 'Still there in 2.1' }],
    });
    expect((await team.act(items[0].id, { action: 'start' })).busy).toBe(true);
  });

  it('from GitHub passes the intake gate like any report, and has what Postgres cannot store replaced', async () => {
    const { team, upload } = await newProject();
    const json = String.raw`[{"number": 1, "title": "Login page"}, {"number": 2, "title": "Totals \u0000 are off \ud800"}]`;
    expect(await upload(api.importBacklog, json)).toMatchObject({ new: 2, vague: 1 });
    expect((await team.call(api.listIssues, {})).items).toMatchObject([
      { title: 'Totals \uFFFD are off \uFFFD', status: 'triage' },
      { title: 'Login page', status: 'needs_info' },
    ]);
    await expect(upload(api.importBacklog, 'Title,Date\nA,01/02/2024')).rejects.toThrow('two ways');
  });

  it('of many rows with no key, sent twice at once, is filed once and notifies nobody', async () => {
    const { team, project, upload } = await newProject();
    const assigneeId = await addMember(team, 'Test Member');
    const rows = Array.from({ length: 450 }, (_, row) => `Export stalls at row ${row};test member`);
    const results = await Promise.all([1, 2].map(() => upload(api.importBacklog, ['Bug;Owner', ...rows].join('\n'))));
    expect(results[0].new + results[1].new).toBe(450);
    expect((await team.call(api.countCards, { query: { assignee: assigneeId } })).counts.triage).toBe(450);
    expect((await team.file(project)).key).toBe(`${project.key}-451`);
    expect(await sql('SELECT id FROM "Notification" WHERE "teamId" = $1', [team.id])).toEqual([]);
  });
});

it('shows only real pictures as pictures, and keeps a HAR file’s credentials from everyone', async () => {
  const attachments = [
    attached('a.gif', 'GIF89a'),
    attached('b.png', '<svg onload="x()"/>'),
    attached('c.har', harWith('It broke.')),
  ];
  const { team, runner, id } = await queuedIssue({ attachments });
  const [gif, svg, har] = (await team.issue(id)).attachments.map((file) => `/api/v1/attachments/${file.id}`);
  const picture = await fetch(`${url}${gif}/image`, { headers: { authorization: `Bearer ${team.token}` } });
  expect(Object.fromEntries(picture.headers)).toMatchObject({
    'content-type': 'image/gif',
    'x-content-type-options': 'nosniff',
  });
  expect((await team.send('GET', `${svg}/image`)).status).toBe(404);

  await runner.reproduce();
  const job = await runner.take('diagnose');
  await job.finish({ type: 'diagnosed', diagnosis: DIAGNOSIS });
  for (const given of [await team.send('GET', har), await team.send('GET', `${har}/view`), job.issue.logs]) {
    expect(JSON.stringify(given)).toContain('It broke.');
    expect(JSON.stringify(given)).not.toContain(SESSION);
  }
});
