import { createHash, randomUUID } from 'node:crypto';
import { onTestFinished } from 'vitest';
import { Job, JobEvent, JobResult } from '@/lib/contracts/runner-protocol';
import { AGENT_LIMITS, METHOD } from '@/lib/domain/defaults';
import { executeJob } from '@/runner/phases/execute-job';
import { detectSandbox } from '@/runner/workspace/detect-sandbox';
import { startModel } from '../agents/support/model';
import { temporaryFolder } from './repository';

const sandbox = await detectSandbox();

export const issueWith = ({ title = 'A bug', description = 'It is wrong.', ...more } = {}) => ({
  ...{ id: randomUUID(), key: 'SHOP-1', lane: 'standard', notes: [], logs: [] },
  report: { title, description, answers: [] },
  ...more,
});

/** A steady reproducer, unless `more` says otherwise. */
export const frozen = (script: string, commit: string, output: string, more = {}) => ({
  ...{ script, commit, output, hash: 'frozen', author: 'person', failures: 10, total: 10, regressionTest: null },
  ...more,
});

export const optionOf = (patch: string) => ({
  ...{ id: randomUUID(), title: 'A fix', patch },
  hash: createHash('sha256').update(patch).digest('hex'),
});

/** The brief for an agent whose model plays `script`, for the length of the test. */
export async function scriptedAgent(script, fixes = []) {
  const model = await startModel(script);
  onTestFinished(model.close);
  const brief = {
    agent: { ...model.agent('api', 'openai'), command: null, keyVariable: null },
    budget: { limits: AGENT_LIMITS, spent: { runs: 0, seconds: 0, turns: 0, tokens: 0, costUsd: 0 }, monthly: null },
    known: { project: 'SHOP', problemType: 'unexpected_behaviour', category: null, files: [] },
    ...{ language: 'English', playbooks: [], solutions: [], setbacks: [], hypotheses: [], fixes },
  };
  return { model, brief };
}

/** Executes a job as a runner would, with no app. The job, its events and its result are checked against the protocol. */
export async function doJob(
  repository,
  kind: Job['kind'],
  { project = {}, dataDir = temporaryFolder(), ...fields } = {},
) {
  const job = Job.parse({
    ...{ kind, id: randomUUID(), attempt: 1, issue: issueWith(), ruledOut: [], ...fields },
    project: {
      ...{ id: randomUUID(), repoUrl: repository.path, branch: null, settings: {}, secrets: {}, ...project },
      method: { ...METHOD, ...project.method },
    },
  });
  const events: JobEvent[] = [];
  const recorder = { record: (event: JobEvent) => void events.push(JobEvent.parse(event)) };
  const result = await executeJob(job, { dataDir, sandbox }, { recorder, signal: new AbortController().signal }, {});
  const all = (type: string) => events.filter((event) => event.type === type);
  const runs = all('run').map(({ run }) => run);
  return {
    result: JobResult.parse(result),
    events,
    all,
    runs,
    /** The commit and reading of each of these runs. */
    seen: (ids: string[]) =>
      ids.map((id) => runs.find((run) => run.id === id)).map(({ commit, reading }) => [commit, reading]),
  };
}
