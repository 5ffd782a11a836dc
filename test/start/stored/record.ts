/** `npx tsx test/start/stored/record.ts NAME` stores a database of today, with the replies that it gives. */
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { api } from '@/lib/contracts/api';
import { connect } from '@/lib/contracts/call';
import { runInquest, startInstance } from '@/test/support/instance';
import { REPRODUCER, totalsRepository } from '@/test/system/support/totals';

const folder = path.join(import.meta.dirname, process.argv[2]);
mkdirSync(folder);
const { url, adminToken: token, dataDir, stop } = await startInstance();
const call = connect({ url, token });

async function settled(id) {
  for (; ; await delay(300)) {
    const issue = await call(api.getIssue, { params: { id } });
    if (!issue.busy) return issue;
  }
}

async function fix({ id }) {
  await call(api.approve, { params: { id }, body: { optionId: (await settled(id)).options[0].id } });
  return settled(id);
}

try {
  const { id: projectId } = await call(api.createProject, {
    body: { name: 'Totals', repoUrl: totalsRepository().path, secrets: { API_KEY: 'a secret value' } },
  });
  const file = (fields) =>
    call(api.createIssue, {
      body: { projectId, title: 'Totals are off by one', description: 'total([1, 2]) gives 4, not 3.', ...fields },
    });
  const attachments = [{ name: 'résumé.log', base64: Buffer.from('Σ = 4\n').toString('base64') }];
  const sample = await fix(await call(api.createSample, {}));
  const hotfix = await fix(await file({ reproducer: REPRODUCER, lane: 'hotfix', attachments }));
  const waiting = await file({ title: '合計が正しくない', start: false });
  await call(api.startPostmortem, { params: { id: hotfix.incidentId } });
  await call(api.createIntegration, {
    body: { kind: 'gitea', projectId, baseUrl: 'https://git.invalid', repository: 'acme/totals', token: 'a-token' },
  });

  const routes = [
    ...['issues', 'incidents', 'solutions', 'search?q=totals', 'integrations'],
    ...[sample, hotfix, waiting].flatMap(({ id }) => [`issues/${id}`, `issues/${id}/trail`]),
    ...[`incidents/${hotfix.incidentId}/postmortem`, `attachments/${hotfix.attachments[0].id}`],
    ...[`runs/${hotfix.reproduction.runs[0].id}`, `phases/${hotfix.phases[0].id}/log`, `issues/${hotfix.id}/patch`],
  ];
  const replies = {};
  for (const route of routes) {
    const reply = await fetch(`${url}/api/v1/${route}`, { headers: { authorization: `Bearer ${token}` } });
    if (!reply.ok) throw new Error(`${route}: ${await reply.text()}`);
    replies[route] = await reply.text();
  }
  writeFileSync(path.join(folder, 'replies.json'), `${JSON.stringify({ url, token, replies }, null, 2)}\n`);
  await runInquest(['backup', path.join(folder, 'database.backup')], { INQUEST_DATA_DIR: dataDir }).exited;
} finally {
  await stop();
}
