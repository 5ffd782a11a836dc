import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { parseStackTraces } from '@/runner/engine/stack-traces/parse';
import { gitlabHook } from './gitlab-hook';
import { githubHook } from './hub-hooks';
import { sentryHook } from './sentry-hook';

const EVENTS = createRequire(import.meta.url)('@octokit/webhooks-examples');

describe('GitHub’s own examples', () => {
  const read = (name, payload, label = 'bug') =>
    githubHook.read(payload, new Headers({ 'x-github-event': name }), {
      repository: payload.repository?.full_name ?? 'a/b',
      label,
      branch: null,
    });
  const examples = (name, action = undefined) =>
    EVENTS.find((event) => event.name === name).examples.filter((payload) => payload.action === action);

  it('are all read, and only these ask for anything', () => {
    const asking = EVENTS.flatMap(({ name, examples }) =>
      examples.map((payload) => [`${name} ${payload.action ?? ''}`.trim(), read(name, payload).task?.type]),
    ).filter(([, type]) => type);
    expect(Object.fromEntries(asking)).toEqual({
      'issues labeled': 'file_issue',
      'pull_request closed': 'note_pull',
      'pull_request reopened': 'note_pull',
      push: 'watch_branch',
    });
  });

  it('file an issue by its label, or by a command in a comment', () => {
    const [labelled] = examples('issues', 'labeled');
    const sender = { id: labelled.sender.id, name: labelled.sender.login };
    expect(read('issues', labelled).task).toEqual({ type: 'file_issue', number: labelled.issue.number, sender });
    expect(read('issues', labelled, 'inquest')).toHaveProperty('ignored');
    const [created] = examples('issue_comment', 'created');
    const commanding = { ...created, comment: { ...created.comment, body: '/inquest please' } };
    expect(read('issue_comment', commanding).task).toMatchObject({ number: created.issue.number });
    expect(read('issue_comment', { ...commanding, action: 'edited' })).toHaveProperty('ignored');
  });

  it('tell a merge from a closing, and this repository from another', () => {
    const [closed] = examples('pull_request', 'closed');
    const mergedAt = (merged_at) => ({ ...closed, pull_request: { ...closed.pull_request, merged_at } });
    expect(read('pull_request', mergedAt(null)).task).toMatchObject({
      state: 'closed',
      branch: closed.pull_request.head.ref,
    });
    expect(read('pull_request', mergedAt('2026-01-01T00:00:00Z')).task.state).toBe('merged');
    const headers = new Headers({ 'x-github-event': 'pull_request' });
    expect(githubHook.read(closed, headers, { repository: 'acme/shop' }).ignored).toContain('acme/shop');
  });

  it('are checked as in its guide to validating deliveries', () => {
    const signature = 'sha256=757107ea0eb2509fc211221cce984b8a37570b6d7586c22c46f4379c8b043e17';
    const check = (text) =>
      githubHook.isAuthentic(
        Buffer.from(text),
        new Headers({ 'x-hub-signature-256': signature }),
        "It's a Secret to Everybody",
      );
    expect([check('Hello, World!'), check('Hello, World! ')]).toEqual([true, false]);
  });
});

it('passes over a GitLab issue that had the label before', () => {
  const labels = [{ title: 'inquest' }];
  const event = { object_kind: 'issue', user: { id: 1, username: 'triager' }, labels, changes: {} };
  const read = (action) =>
    gitlabHook.read({ ...event, object_attributes: { iid: 4, action } }, new Headers(), { label: 'inquest' });
  expect(read('update')).toHaveProperty('ignored');
  expect(read('open').task).toMatchObject({ number: 4 });
});

describe('a Sentry alert', () => {
  const read = (event) =>
    sentryHook.read(
      { data: { event: { issue_id: 7, ...event } } },
      new Headers({ 'sentry-hook-resource': 'event_alert' }),
    ).task;

  it.each([
    ['node', 'abs_path', 'js', '/srv/shop/'],
    ['javascript', 'filename', 'ts', 'webpack:///./src/'],
    ['python', 'abs_path', 'py', '/srv/shop/'],
    ['go', 'abs_path', 'go', '/srv/shop/'],
    ['ruby', 'abs_path', 'rb', '/srv/shop/'],
    ['java', 'filename', 'java', ''],
  ])('from %s gives a trace that the investigator reads, innermost first', (platform, field, extension, folder) => {
    const frame = (name, lineno) => ({
      [field]: `${folder}${name}.${extension}`,
      module: `shop.${name}`,
      function: 'run',
      lineno,
      colno: null,
      context_line: 'run()',
    });
    const thrown = (type, ...frames) => ({ type, value: 'no\nprice', stacktrace: { frames } });
    const values = [
      thrown('KeyError', frame('Prices', 9)),
      thrown('CartError', frame('Main', 1), { lineno: null }, null, frame('Cart', 5)),
    ];
    const { error } = read({ platform, exception: { values } }).report;
    const found = parseStackTraces(error).flatMap((trace) => [trace, ...trace.causes]);
    const place = (name) => `${platform === 'java' ? 'shop/' : folder}${name}.${extension}`;
    expect(found.map(({ error, frames }) => [error, ...frames.map(({ path, line }) => `${path}:${line}`)])).toEqual([
      ['CartError: no price', `${place('Cart')}:5`, `${place('Main')}:1`],
      ['KeyError: no price', `${place('Prices')}:9`],
    ]);
  });

  it('leaves out who met it, and needs nothing but its id', () => {
    const { report, source } = read({
      ...{ title: null, exception: null, web_url: 'javascript:alert(1)', release: '1.2.0', user: { email: 'private' } },
      ...{ tags: [['user', 'private'], null, ['environment', 'production']] },
      request: { method: 'POST', url: 'https://shop.invalid/cart?session=private' },
    });
    expect(report).toMatchObject({ title: 'Sentry issue 7', environment: 'environment: production' });
    expect(report.description).toContain('POST https://shop.invalid/cart');
    expect(JSON.stringify([report, source])).not.toMatch(/private|javascript|1\.2\.0/);
  });
});
