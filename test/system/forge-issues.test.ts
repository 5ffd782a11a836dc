import { describe, expect, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { FORGE_KINDS } from '@/lib/domain/integrations/kinds';
import { REPORTER, TRIAGER } from '../support/stand-ins/forge';
import { sql } from './support/history';
import { teamWithForge } from './support/integrations';

const issuesOf = async (team) => (await team.call(api.listIssues, {})).items;

describe.concurrent.each(FORGE_KINDS)('an issue on %s', (kind) => {
  it('is filed once from its address, with every page of its comments', async ({ onTestFinished }) => {
    const { forge, paste } = await teamWithForge(kind, onTestFinished);
    const source = forge.addIssue({ body: 'It gives 4.\r\nNUL: \0' });
    for (let count = 1; count <= 130; count++) forge.addComment(source, `Remark ${count}.`, REPORTER);

    const issue = await paste(`${source.url}?from=mail#comment-3`, { lane: 'guided' });
    expect(issue).toMatchObject({ title: source.title, lane: 'guided', status: 'investigating', forge: kind });
    expect(issue.source).toMatchObject({ kind, label: 'acme/shop#1', url: source.url, count: 1 });
    expect(issue.description).toMatch(/^It gives 4\.\nNUL: \uFFFD\n\n---\n\n\*\*reporter commented:\*\*\n\nRemark 1\./);
    expect(issue.description.match(/Remark \d+/g)).toEqual(source.comments.map(({ body }) => body.slice(0, -1)));
    expect((await paste(source.url)).id).toBe(issue.id);
  });

  it('is read with no integration if it is public, and with no token then', async ({ onTestFinished }) => {
    const { team, forge, paste, integration } = await teamWithForge(kind, onTestFinished);
    const { url } = forge.addIssue();
    await expect(paste(url.replace('shop', 'secrets'))).rejects.toThrow(/404.*private, connect it/);
    await team.call(api.removeIntegration, { params: integration.params });
    forge.isPublic = true;
    expect(await paste(url, { start: false })).toMatchObject({ status: 'triage', source: { kind }, forge: null });
    expect(forge.requests.filter(({ headers }) => headers.authorization)).toEqual([]);
  });

  it('is filed by the label or command of someone entitled, once, and runs nothing', async ({ onTestFinished }) => {
    const { team, runner, forge, integration } = await teamWithForge(kind, onTestFinished);
    const [first, second, third] = [1, 2, 3].map(() => forge.addIssue().number);
    const emit = (...event) => forge.emit(integration, ...event);
    expect(await forge.emit({ ...integration, secret: 'another' }, 'labelled', third, 'inquest', TRIAGER)).toBe(401);
    await emit('labelled', third, 'question', TRIAGER);
    await emit('labelled', third, 'inquest', REPORTER);
    await emit('commented', third, '/inquest', REPORTER);
    expect(await Promise.all([1, 2, 3].map(() => emit('labelled', first, 'Inquest', TRIAGER)))).toEqual([
      200, 200, 200,
    ]);
    await emit('commented', second, 'Looks real.\n/inquest', TRIAGER);

    expect((await integration.drained()).toReversed()).toMatchObject([
      { state: 'refused', retryable: false },
      { state: 'ignored', detail: 'It did not add the label “inquest”.' },
      { state: 'ignored', detail: 'reporter may not manage the issues of acme/shop.' },
      { state: 'ignored', subject: 'reporter commented on #3' },
      { state: 'done', direction: 'in', subject: 'triager labelled #1' },
      { state: 'done', subject: 'triager commented on #2' },
    ]);
    const issues = await issuesOf(team);
    expect(issues.map(({ source }) => source.label).sort()).toEqual(['acme/shop#1', 'acme/shop#2']);
    expect(issues).toMatchObject(Array(2).fill({ status: 'triage', busy: false }));
    expect(await runner.claim()).toBeNull();
  });

  it('waits as long as a rate limit asks, with all that is queued behind it', async ({ onTestFinished }) => {
    const { team, forge, integration } = await teamWithForge(kind, onTestFinished);
    forge.limit(/./, 2);
    for (const { number } of [forge.addIssue(), forge.addIssue()])
      await forge.emit(integration, 'labelled', number, 'inquest', TRIAGER);
    expect((await integration.drained()).map(({ attempts }) => attempts)).toEqual([1, 2]);
    expect(forge.tooEarly).toBe(0);
    expect(await issuesOf(team)).toHaveLength(2);
  });

  it('has a test that says what is wrong with the token', async ({ onTestFinished }) => {
    const { team, project, forge, integration } = await teamWithForge(kind, onTestFinished);
    expect(await integration.test()).toMatchObject({ state: 'done', detail: expect.stringContaining('No webhook') });
    forge.mayPush = false;
    expect(await integration.test()).toMatchObject({
      state: 'failed',
      detail: expect.stringContaining('may not push'),
    });
    const body = {
      kind,
      projectId: project.id,
      baseUrl: `${forge.url}/acme/shop/`,
      repository: 'acme/shop',
      token: 'old',
    };
    await team.call(api.changeIntegration, { params: integration.params, body });
    expect((await integration.test()).detail).toMatch(/answered 401: Bad credentials\.$/);
  });
});

it('names the cause when an address cannot be filed', async ({ onTestFinished }) => {
  const { forge, paste } = await teamWithForge('github', onTestFinished);
  await expect(paste(`${forge.url}/acme/shop`)).rejects.toThrow('must be the address of an issue');
  await expect(paste(forge.addIssue({ pull: {} }).url)).rejects.toThrow('is a pull request');
  const long = forge.addIssue({ title: 'Totals '.repeat(99), body: 'total() gives 4. '.repeat(20_000) });
  expect((await paste(long.url)).description).toMatch(/…\n\n_The rest is past the limit/);
  forge.limit(/./, 30);
  await expect(paste(long.url)).rejects.toMatchObject({ code: 'rate_limited' });
});

it('keeps a token secret, and from any other server', async ({ onTestFinished }) => {
  const { team, project, forge, integration } = await teamWithForge('gitlab', onTestFinished);
  const { params } = integration;
  const body = { kind: 'gitlab', projectId: project.id, baseUrl: forge.url, repository: 'acme/shop', label: 'bug' };
  await team.call(api.changeIntegration, { params, body });
  expect((await integration.test()).state).toBe('done');
  const moved = { params, body: { ...body, baseUrl: 'https://git.invalid' } };
  await expect(team.call(api.changeIntegration, moved)).rejects.toThrow('Enter the token again');
  await expect(team.call(api.createIntegration, { body: { ...body, token: 'x' } })).rejects.toMatchObject({
    code: 'conflict',
  });

  const { secret } = await team.call(api.renewIntegrationSecret, { params });
  expect(await forge.emit(integration, 'pushed', 'main')).toBe(401);
  expect(await forge.emit({ ...integration, secret }, 'pushed', 'main')).toBe(200);
  const audit = await team.call(api.listAudit, {});
  expect(audit.items.flatMap(({ details }) => details)).toEqual(
    expect.arrayContaining(['Label: inquest → bug', 'Secret changed']),
  );
  const stored = await sql(
    `SELECT * FROM "Integration" i JOIN "Delivery" d ON d."integrationId" = i.id WHERE i.id = $1`,
    [params.id],
  );
  const told = JSON.stringify([stored, audit, await team.call(api.listIntegrations, {})]);
  for (const hidden of [forge.token, secret]) expect(told).not.toContain(hidden);
});

it('refuses a webhook past the size that GitHub sends', async ({ onTestFinished }) => {
  const { team, integration } = await teamWithForge('github', onTestFinished);
  const path = new URL(integration.hookUrl).pathname;
  expect((await team.send('POST', path, new Uint8Array(25 * 2 ** 20 + 1))).status).toBe(413);
});
