import { randomUUID } from 'node:crypto';
import { api } from '@/lib/contracts/api';
import type { Run } from '@/lib/contracts/evidence';
import {
  PROTOCOL,
  runnerApi,
  type Job,
  type JobEvent,
  type JobResult,
  type RunnerInfo,
} from '@/lib/contracts/runner-protocol';
import { connectRunner } from '@/runner/worker/connect-runner';
import { REPORT, type BenchInstance } from './instance';

const COMMIT = 'a'.repeat(40);
const RUNS_A_JOB = 10;
const OUTPUT = 'A line of some test’s output.\n'.repeat(40);
const BLOCKED: JobResult = { type: 'blocked', reason: 'Nothing was executed.', runIds: [] };

const failingRun = (): Run => ({
  ...{ id: randomUUID(), label: 'Reproducer', command: 'reproducer', commit: COMMIT, patch: null, reading: 'present' },
  ...{ exitCode: 1, signal: null, timedOut: false, cap: null, output: OUTPUT },
  ...{ startedAt: new Date().toISOString(), durationMs: 1 },
});

/** An investigation that reproduces its bug, diagnoses it and finds no fix. */
function resultOf({ kind }: Job, runIds: string[]): JobResult {
  if (kind === 'reproduce') {
    const reproducer = { script: REPORT.reproducer, author: 'person', regressionTest: null } as const;
    return {
      type: 'reproducer_ran',
      ...reproducer,
      commit: COMMIT,
      runIds,
      problem: null,
      identity: { tests: [], checks: [] },
    };
  }
  if (kind === 'diagnose') {
    const unknown = { at: null, level: null, category: null, publicInterface: null, chain: [], blastRadius: [] };
    return { type: 'diagnosed', diagnosis: { summary: 'The sum starts at one.', confidence: 'low', ...unknown } };
  }
  return kind === 'propose' ? { type: 'proposed', proposals: [], tried: 'Nothing passed.' } : BLOCKED;
}

/** A runner that speaks the protocol through the real one's client, and executes nothing. */
export async function idleRunner({ url, call: asAdmin }: BenchInstance, name: string) {
  const { secret } = await asAdmin(api.createToken, { body: { name, kind: 'runner' } });
  const call = connectRunner(url, secret);
  const runner: RunnerInfo = {
    ...{ name, version: '0', protocol: PROTOCOL },
    ...{ sandbox: 'none', unconfined: true, labels: [], agents: [] },
  };

  return async function claim() {
    const { job } = await call(runnerApi.claim, { body: { runner, waitSeconds: 0 } });
    if (!job) return null;
    const [params, { attempt }] = [{ id: job.id }, job];
    const record = (from: number, events: JobEvent[]) =>
      call(runnerApi.record, { params, body: { attempt, from, events } });
    const finish = (result: JobResult) => call(runnerApi.finish, { params, body: { attempt, result } });
    return {
      log: (from: number, texts: string[]) =>
        record(
          from,
          texts.map((text) => ({ type: 'log', text })),
        ),
      giveUp: () => finish(BLOCKED),
      /** Records a typical job's runs and log, and ends it with its phase's result. */
      async complete() {
        const runs = Array.from({ length: RUNS_A_JOB }, failingRun);
        await record(
          0,
          runs.flatMap((run): JobEvent[] => [
            { type: 'log', text: run.output },
            { type: 'run', run },
          ]),
        );
        return finish(
          resultOf(
            job,
            runs.map(({ id }) => id),
          ),
        );
      },
    };
  };
}

/** Queues the first job of so many new issues. */
export async function queueJobs({ call }: BenchInstance, count: number): Promise<void> {
  const project = await call(api.createProject, {
    body: { name: 'Queued', repoUrl: 'https://git.invalid/queued.git' },
  });
  for (let n = 0; n < count; n++) await call(api.createIssue, { body: { ...REPORT, projectId: project.id } });
}
