import { randomUUID } from 'node:crypto';
import { expect, inject, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { query } from '../support/database';
import { hmac } from '../support/stand-ins/hub-dialects';
import { startSlack, startWebhookReceiver } from '../support/stand-ins/receivers';
import { shipFix } from './support/history';
import { integrate, teamWithProject } from './support/integrations';

const FRAMES = [
  { abs_path: '/srv/app/server.js', function: null, lineno: 40, colno: null },
  { abs_path: '/srv/app/total.js', function: 'total', lineno: 3, colno: 22 },
];

function alert({ hookUrl }, secret, issueId, eventId = randomUUID()) {
  const event = {
    ...{ issue_id: issueId, event_id: eventId, platform: 'node', title: 'TypeError: items is not iterable' },
    ...{ web_url: `https://sentry.invalid/issues/${issueId}/`, release: 'c'.repeat(40) },
    exception: { values: [{ type: 'TypeError', value: 'items is not iterable', stacktrace: { frames: FRAMES } }] },
  };
  const body = JSON.stringify({ action: 'triggered', data: { event, triggered_rule: randomUUID() } }, null, 1);
  const headers = { 'sentry-hook-resource': 'event_alert', 'sentry-hook-signature': hmac(secret, body) };
  return fetch(hookUrl, { method: 'POST', headers, body }).then(({ status }) => status);
}

it.concurrent('makes one issue of a Sentry error, with its frames and a count', async () => {
  const { team, runner, project } = await teamWithProject();
  const body = { kind: 'sentry', projectId: project.id };
  const sentry = await integrate(team, body);
  expect(await alert(sentry, '', '1')).toBe(401);
  await team.call(api.changeIntegration, { params: sentry.params, body: { ...body, secret: 'client-secret' } });
  expect(await alert(sentry, 'another', '1')).toBe(401);
  expect((await sentry.test()).state).toBe('failed');

  await Promise.all(['a', 'a', 'b', 'c'].map((eventId) => alert(sentry, 'client-secret', '1', eventId)));
  await alert(sentry, 'client-secret', '2');
  await sentry.drained();
  expect((await sentry.test()).state).toBe('done');
  const { items } = await team.call(api.listIssues, {});
  expect(items.map(({ source }) => `${source.label}: ${source.count}`).sort()).toEqual([
    'Sentry issue 1: 3',
    'Sentry issue 2: 1',
  ]);
  expect(items[0]).toMatchObject({ status: 'triage', reporter: 'Sentry', source: { commit: 'c'.repeat(40) } });
  expect(items[0].intake.error).toBe(
    'TypeError: items is not iterable\n    at total (/srv/app/total.js:3:22)\n    at /srv/app/server.js:40',
  );
  expect(await runner.claim()).toBeNull();
});

async function listening(start, kind, onTestFinished, fields = {}) {
  const [made, receiver] = await Promise.all([teamWithProject(), start()]);
  onTestFinished(receiver.stop);
  const integration = await integrate(made.team, { kind, name: 'News', url: receiver.url, ...fields });
  receiver.secret = integration.secret;
  async function stopWork(report = {}) {
    const { id } = await made.team.file(made.project, report);
    await (await made.runner.take('reproduce')).finish({ type: 'blocked', reason: '<'.repeat(5000), runIds: [] });
    return id;
  }
  return { ...made, receiver, integration, stopWork };
}

it.concurrent('signs a webhook for each approval and incident of the chosen topics', async ({ onTestFinished }) => {
  const made = await listening(startWebhookReceiver, 'webhook', onTestFinished, { topics: ['approvals', 'incidents'] });
  const { team, project, receiver, integration, stopWork } = made;
  expect((await integration.test()).state).toBe('done');
  await stopWork();
  const { id, key } = await shipFix(made, (await team.file(project)).id);
  await expect(team.approve(id, randomUUID())).rejects.toThrow();
  await integration.drained();
  expect(receiver.messages.map(({ type }) => type)).toEqual([
    'test',
    'incident.opened',
    'approval.requested',
    'approval.granted',
    'incident.resolved',
  ]);
  expect(receiver.messages[3].data).toMatchObject({
    detail: 'Tester: Add one once',
    issue: { id, key, status: 'fixing' },
  });
});

it.concurrent(
  'tries a webhook again by itself under the same id, and gives up an address that is gone',
  async ({ onTestFinished }) => {
    const { team, receiver, integration, stopWork } = await listening(startWebhookReceiver, 'webhook', onTestFinished);
    receiver.answers.push([302, `Moved from ${new URL(receiver.url).pathname}`, { location: '/elsewhere' }]);
    await stopWork();
    expect(await integration.rested()).toMatchObject([
      { state: 'pending', detail: expect.stringMatching(/302: Moved from \[hidden]/) },
    ]);
    expect(await integration.drained()).toMatchObject([{ state: 'done', attempts: 2 }]);
    const [first, second] = receiver.requests;
    expect(second.headers['webhook-id']).toBe(first.headers['webhook-id']);
    expect(second.at - first.at).toBeGreaterThanOrEqual(5000);

    receiver.answers.push([410]);
    await stopWork();
    const [gone] = await integration.drained();
    expect((await team.call(api.listIntegrations, {})).items).toMatchObject([
      { enabled: false, problem: expect.stringContaining('410') },
    ]);
    await stopWork();
    await expect(integration.retry(gone)).rejects.toThrow('Switch the integration on');
    await team.call(api.switchIntegration, { params: integration.params, body: { enabled: true } });
    await integration.retry(gone);
    expect(await integration.drained()).toMatchObject([{ state: 'done' }, { state: 'done' }]);
    await expect(integration.retry(gone)).rejects.toMatchObject({ code: 'conflict' });
  },
);

it.concurrent('sends a message that the queue passed over before a later one', async ({ onTestFinished }) => {
  const { receiver, integration, stopWork } = await listening(startWebhookReceiver, 'webhook', onTestFinished);
  const earlier = await stopWork();
  const [{ id }] = await integration.drained();
  // As the loser of a race leaves it: untried, with no worker on it.
  await query(inject('instance').databaseUrl, `UPDATE "Delivery" SET state = 'pending', attempts = 0 WHERE id = $1`, [
    id,
  ]);
  const later = await stopWork();
  await integration.drained();
  expect(receiver.messages.slice(1).map(({ data }) => data.issue.id)).toEqual([earlier, later]);
});

it.concurrent('tells Slack within its limits, and a report’s text stays text', async ({ onTestFinished }) => {
  const { receiver, integration, stopWork } = await listening(startSlack, 'slack', onTestFinished);
  const id = await stopWork({ title: '<!channel> totals & sums are off' });
  await stopWork();
  expect(await integration.drained()).toMatchObject(Array(2).fill({ state: 'done', attempts: 1 }));
  const text = JSON.stringify(receiver.messages[0]);
  expect(text).toContain('&lt;!channel&gt; totals &amp; sums');
  expect(text.match(/<.*?>/g)).toEqual([expect.stringContaining(`/issues/${id}|`)]);

  receiver.answers.push([404, 'no_service']);
  await stopWork();
  expect((await integration.drained())[0]).toMatchObject({
    state: 'failed',
    detail: expect.stringContaining('no_service'),
  });
});
