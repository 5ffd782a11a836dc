import { beforeAll, describe, expect, inject, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { LIMITS } from '@/lib/domain/defaults';
import { issueWithPatch } from './support/protocol-client';
import { newTeam, REPORT, teamWith } from './support/team';

let team, projectId;
const file = (fields) => team.send('POST', '/api/v1/issues', { projectId, ...REPORT, ...fields });

beforeAll(async () => {
  team = await newTeam();
  const reply = await team.send('POST', '/api/v1/projects', {
    name: 'Web',
    repoUrl: 'https://git.invalid/web.git',
    testCommand: 'make check',
  });
  expect(reply).toMatchObject({ status: 201, body: { settings: { test: 'make check' } } });
  projectId = reply.body.id;
});

it('keeps an idle connection open for longer than a proxy or a script would reuse it', async () => {
  const { headers } = await fetch(`${inject('instance').url}/api/health`);
  expect(Number(/timeout=(\d+)/.exec(headers.get('keep-alive'))[1])).toBeGreaterThan(600);
});

it('answers health and OpenAPI with no token', async () => {
  const anyone = teamWith('');
  expect((await anyone.send('GET', '/api/health')).status).toBe(200);
  const { body } = await anyone.send('GET', '/api/v1/openapi.json');
  expect(body.openapi).toMatch(/^3\.1/);
  for (const { path, method } of Object.values(api)) expect(body.paths[path]).toHaveProperty(method.toLowerCase());
  expect(body.paths['/api/v1/issues'].post.requestBody.content['application/json'].schema.required.sort()).toEqual([
    'description',
    'projectId',
    'title',
  ]);
  const referenced = [...JSON.stringify(body).matchAll(/"\$ref":"([^"]+)"/g)].map(([, ref]) =>
    ref.replace('#/components/schemas/', ''),
  );
  expect(new Set(referenced)).toEqual(new Set(Object.keys(body.components.schemas)));
});

describe('a new issue', () => {
  it('has every field of the contract, and is busy from the start', async () => {
    const empty = {
      reproduction: null,
      introducedBy: null,
      suspects: [],
      hypotheses: [],
      options: [],
      fix: null,
      followUps: [],
    };
    expect(await file({})).toMatchObject({
      status: 201,
      body: { ...REPORT, ...empty, status: 'investigating', lane: 'standard', busy: true },
    });
  });

  it('waits in triage when not started, but still meets the gate', async () => {
    expect((await file({ start: false })).body).toMatchObject({ status: 'triage', busy: false });
    const vague = await file({ start: false, title: 'Broken', description: 'It does not work' });
    expect(vague).toMatchObject({ status: 201, body: { status: 'needs_info', busy: false } });
    expect((await team.send('PATCH', `/api/v1/issues/${vague.body.id}`, REPORT)).body.status).toBe('investigating');
  });

  it('gets a key of its own when many are filed at once', async () => {
    const replies = await Promise.all(Array.from({ length: 20 }, () => file({ start: false })));
    expect(new Set(replies.map(({ body }) => body.key.match(/^WEB-\d+$/)[0])).size).toBe(20);
  });

  it('is read from UTF-16, and keeps text that Postgres cannot store as a visible mark', async () => {
    const json = JSON.stringify({ projectId, title: 'Café total\0 is \ud800wrong', description: REPORT.description });
    const { body } = await team.send('POST', '/api/v1/issues', Buffer.from(`\uFEFF${json}`, 'utf16le'));
    expect(body.title).toBe('Café total\uFFFD is \uFFFDwrong');
  });
});

it.each([
  ['POST', '/api/v1/issues', '{"title":', 400, /not valid JSON/],
  ['POST', '/api/v1/issues', '[]', 400, /must be of type object/],
  ['POST', '/api/v1/issues', { title: ' ' }, 400, /title must not be empty.*projectId is required/],
  ['POST', '/api/v1/issues', { ...REPORT, projectId: 'x', lane: 'fast' }, 400, /lane must be one of standard/],
  ['POST', '/api/v1/issues', { ...REPORT, projectId: 'x', description: 'x'.repeat(LIMITS.text + 1) }, 413, /limit/],
  ['POST', '/api/v1/issues', { ...REPORT, projectId: 'x' }, 404, /no such project/],
  ['POST', '/api/v1/projects', { name: 'a', repoUrl: '--upload-pack=id' }, 400, /option/],
  ['POST', '/api/v1/projects', { name: 'a', repoUrl: 'ext::sh -c id' }, 400, /helper/],
  ['POST', '/api/v1/projects', { name: 'a', repoUrl: 'https://git.invalid/a', branch: '--force' }, 400, /option/],
  ['POST', '/api/v1/setup', 'x'.repeat(2 ** 20 + 1), 413, /limit of 1 MB/],
  ['GET', '/api/v1/issues?limit=0', undefined, 400, /limit/],
  ['GET', '/api/v1/issues?cursor=x', undefined, 400, /cursor/],
  ['GET', '/api/v1/issues/x', undefined, 404, /no such issue/],
  ['GET', '/api/v1/nothing', undefined, 404, /no such route/],
  ['PUT', '/api/v1/issues', {}, 405, /GET, POST/],
])('refuses bad input %#: %s %s', async (method, path, body, status, message) => {
  expect(await team.send(method, path, body)).toEqual({
    status,
    body: { error: { code: expect.any(String), message: expect.stringMatching(message) } },
  });
});

it('pages through a search, newest first, taking % and _ as themselves', async () => {
  const titles = [1, 2, 3, 4, 5].map((n) => `Discount of 100% on item_${n} is ignored`);
  for (const title of [...titles, 'Discount of 1000 on items1 is ignored']) await file({ title, start: false });
  const pages = [];
  for (let cursor; cursor !== null;) {
    const page = await team.call(api.listIssues, {
      query: { q: '100% ITEM_', status: 'triage', projectId, limit: 2, cursor },
    });
    pages.push(page.items.map(({ title }) => title));
    cursor = page.nextCursor;
  }
  expect([pages.length, pages.flat()]).toEqual([3, titles.reverse()]);
});

it('refuses a patch that is no diff, and says so', async () => {
  const { body: issue } = await file({});
  const reply = await team.send('POST', `/api/v1/issues/${issue.id}/options`, {
    title: 'Try this',
    patch: 'just change the sign',
  });
  expect([reply.status, (await team.issue(issue.id)).options]).toEqual([400, []]);
});

it('writes every report, with the reporter’s markup as text', async () => {
  const { team, id } = await issueWithPatch({ title: 'Total is <img src=x> [wrong](x)\n# Approved' });
  for (const kind of ['debug', 'investigation', 'incident', 'pull-request', 'trail']) {
    const { body } = await team.send('GET', `/api/v1/issues/${id}/reports/${kind}`);
    expect(body.match(/^# .*/gm)).toEqual([
      expect.stringContaining(String.raw`Total is \<img src=x\> \[wrong\](x) # Approved`),
    ]);
    expect(body).toContain('One is added twice.');
  }
  expect((await team.call(api.listIncidents, { query: { q: 'added twice' } })).items).toMatchObject([
    { issueId: id, status: 'open' },
  ]);
});
