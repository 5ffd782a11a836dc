/**
 * `npx tsx test/start/stored/record.ts NAME [CHECKOUT]` stores a database with the replies that it gives, and the
 * repository of its unfinished work. It is made by this version, or by the one in CHECKOUT.
 */
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { api } from '@/lib/contracts/api';
import { connect } from '@/lib/contracts/call';
import { runInquest, startInstance } from '@/test/support/instance';
import { REPRODUCER, totalsRepository } from '@/test/system/support/totals';

const [name, checkout = '.'] = process.argv.slice(2);
const folder = path.join(import.meta.dirname, name);
const command = path.resolve(checkout, 'cli/inquest.js');
const env = { INQUEST_DATA_DIR: mkdtempSync(path.join(tmpdir(), 'inquest-stored-')) };
mkdirSync(folder);
let instance = await startInstance({ command, env });
const { url, adminToken: token } = instance;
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
  const repoUrl = totalsRepository().path;
  const { id: projectId } = await call(api.createProject, {
    body: { name: 'Totals', repoUrl, secrets: { API_KEY: 'a secret value' } },
  });
  const file = (fields) =>
    call(api.createIssue, {
      body: { projectId, title: 'Totals are off by one', description: 'total([1, 2]) gives 4, not 3.', ...fields },
    });
  const attachments = [{ name: 'résumé.log', base64: Buffer.from('Σ = 4\n').toString('base64') }];
  const sample = await fix(await call(api.createSample, {}));
  const unapproved = await settled((await file({ reproducer: REPRODUCER })).id);
  const hotfix = await fix(await file({ reproducer: REPRODUCER, lane: 'hotfix', attachments }));
  const waiting = await file({ title: '合計が正しくない', start: false });
  await call(api.startPostmortem, { params: { id: hotfix.incidentId } });
  await call(api.createIntegration, {
    body: { kind: 'gitea', projectId, baseUrl: 'https://git.invalid', repository: 'acme/totals', token: 'a-token' },
  });
  await call(api.requireLabels, { params: { id: projectId }, body: { labels: ['gpu'] } });

  await instance.stop();
  const same = { ...env, PORT: new URL(url).port, INQUEST_ADMIN_TOKEN: token };
  instance = await startInstance({ command, env: same, runner: false });
  const queued = await file({ title: 'The total of two items is too high', reproducer: REPRODUCER });
  await call(api.checkBranch, { params: { id: projectId } });

  const routes = [
    ...['issues', 'incidents', 'solutions', 'search?q=totals', 'integrations'],
    ...[sample, hotfix, waiting, unapproved, queued].flatMap(({ id }) => [`issues/${id}`, `issues/${id}/trail`]),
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
  await runInquest(['backup', path.join(folder, 'database.backup')], env, command).exited;
  execFileSync('git', ['bundle', 'create', '--quiet', path.join(folder, 'repository.bundle'), '--all'], {
    cwd: repoUrl,
  });
  console.log(`The data folder is left in ${env.INQUEST_DATA_DIR}.`);
} finally {
  await instance.stop();
}
