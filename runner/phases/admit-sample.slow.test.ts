import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { sampleReport } from '@/lib/contracts/sample-job';
import { METHOD } from '@/lib/domain/defaults';
import { createRepository, temporaryFolder } from '@/test/support/repository';
import { executeJob } from './execute-job';
import { detectSandbox } from '../workspace/detect-sandbox';

const sandbox = await detectSandbox({ ...process.env, INQUEST_SANDBOX: 'none' });
const report = { ...sampleReport(readFileSync('examples/shop/report.md', 'utf8')), answers: [] };
const issue = { id: randomUUID(), key: 'SHOP-1', lane: 'standard', report, notes: [], logs: [] };

function sampleRepository() {
  const repository = createRepository();
  for (const name of readdirSync('examples/shop/history').sort()) {
    cpSync(join('examples/shop/history', name), repository.path, { recursive: true });
    execFileSync('git', ['add', '--all'], { cwd: repository.path });
    repository.commit(name, {});
  }
  return repository;
}

function execute({ project = {}, ...task }, repoUrl = '/nonexistent') {
  const job = {
    ...{ kind: 'inspect', id: randomUUID(), attempt: 1, ...task },
    project: { id: randomUUID(), repoUrl, branch: null, settings: {}, method: METHOD, secrets: {}, ...project },
  };
  const link = { recorder: { record() {} }, signal: new AbortController().signal };
  return executeJob(job, { dataDir: temporaryFolder(), sandbox, sampleOnly: true }, link, {});
}

const reproduce = { kind: 'reproduce', issue, script: null };
const supplied = { script: 'exit 1', author: 'person' };

it.each([
  ['commands or variables', { project: { settings: { setup: 'id' } } }],
  ['commands or variables', { project: { secrets: { NODE_OPTIONS: '--require=x' } } }],
  ['another branch', { project: { ref: 'theirs' } }],
  ['an agent', { kind: 'test_agent' }],
  ['an agent', { ...reproduce, brief: {} }],
  ['work that a person asked for', { kind: 'experiment', issue }],
  ['another report', { ...reproduce, issue: { ...issue, report: { ...report, steps: '$ id' } } }],
  ['notes or attachments', { ...reproduce, issue: { ...issue, logs: [{ name: 'a', text: 'b' }] } }],
  ['another reproducer', { ...reproduce, script: 'exit 1' }],
  ['another reproducer', { kind: 'prove', issue, reproducer: supplied }],
  ['another reproducer', { kind: 'watch', cases: [{ reproducer: supplied }] }],
])('refuses a job with %s, whatever the app says', async (what, task) => {
  await expect(execute(task)).rejects.toThrow(`this job has ${what}`);
});

it('takes the sample’s history, but not with other code in it, even code that is gone again', async () => {
  const repository = sampleRepository();
  const project = { settings: { memoryMb: 512, env: {} } };
  expect(await execute({ project }, repository.path)).toHaveProperty('type', 'inspected');
  repository.commit('Add a set-up', { '.inquest.yml': 'setup: id\n' });
  repository.git('revert', '--no-edit', 'HEAD');
  await expect(execute({}, repository.path)).rejects.toThrow('commits that are not the sample’s');
});
