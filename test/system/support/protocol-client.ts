import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { api } from '@/lib/contracts/api';
import { Job, PROTOCOL, runnerApi } from '@/lib/contracts/runner-protocol';
import { PROOF_RULES } from '@/lib/domain/vocabulary';
import { newTeam, teamWith } from './team';

export const HEAD = 'a'.repeat(40);
export const PATCH = 'diff --git a/a.js b/a.js\n--- a/a.js\n+++ b/a.js\n@@ -1 +1 @@\n-bad\n+good\n';
export const DIAGNOSIS = {
  ...{ summary: 'One is added twice.', at: null, level: null, category: null },
  ...{ confidence: 'high', chain: [], blastRadius: [], publicInterface: null },
};

export const runShowing = (reading, commit = HEAD) => ({
  ...{ id: randomUUID(), label: 'Reproducer', command: 'reproducer', commit, patch: null, reading },
  ...{ exitCode: reading === 'present' ? 1 : 0, signal: null, timedOut: false, cap: null, output: '' },
  ...{ startedAt: new Date().toISOString(), durationMs: 1 },
});

export const asEvents = (runs) => runs.map((run) => ({ type: 'run', run }));
export const idsOf = (runs) => runs.map(({ id }) => id);

/** What a runner of this version says of itself. */
export const runnerInfo = (fields) => ({
  ...{ version: '1', protocol: PROTOCOL, sandbox: 'none', unconfined: false, labels: [], agents: [] },
  ...fields,
});

/** Speaks the runner protocol by hand, so that a test can say what no real runner would. */
export async function protocolClient(team, abilities = {}) {
  const { secret } = await team.call(api.createToken, { body: { name: 'By hand', kind: 'runner' } });
  const runner = teamWith(secret, team.url);

  async function claim(waitSeconds = 0, editorOnly = false) {
    const body = { runner: runnerInfo({ name: 'By hand', unconfined: true, ...abilities }), waitSeconds, editorOnly };
    const { job } = await runner.call(runnerApi.claim, { body });
    if (!job) return null;
    const write = (endpoint, fields = {}) =>
      runner.call(endpoint, { params: { id: job.id }, body: { attempt: job.attempt, ...fields } });
    return {
      ...Job.parse(job),
      heartbeat: () => write(runnerApi.heartbeat),
      record: (events, from = 0) => write(runnerApi.record, { from, events }),
      finish: (result) => write(runnerApi.finish, { result }),
      release: (reason) => write(runnerApi.release, { reason }),
    };
  }

  async function take(kind) {
    const job = await claim();
    expect(job?.kind).toBe(kind);
    return job;
  }

  async function reproduce(fields = {}) {
    const job = await take('reproduce');
    const runs = [1, 2, 3].map(() => runShowing('present'));
    await job.record(asEvents(runs));
    await job.finish({ ...REPRODUCER_RAN, runIds: idsOf(runs), ...fields });
  }

  async function prove(extraChecks = [], readings = ['present', 'absent']) {
    const job = await take('prove');
    const runs = readings.map((reading) => runShowing(reading));
    const line = { result: 'passed', summary: 'Checked.', details: [], runIds: idsOf(runs) };
    const checks = [...PROOF_RULES.map((rule) => ({ key: rule, rule })), ...extraChecks];
    await job.record([...asEvents(runs), ...checks.map((check) => ({ type: 'check', check: { ...line, ...check } }))]);
    await job.finish({ type: 'proved', commit: HEAD });
  }

  return { ...runner, claim, take, reproduce, prove };
}

export const REPRODUCER_RAN = {
  type: 'reproducer_ran',
  script: 'exit 1',
  author: 'person',
  commit: HEAD,
  problem: null,
  identity: { tests: [], checks: [] },
  regressionTest: null,
};

export const EDITOR_RESULT = {
  ...{ languages: ['JavaScript'], language: 'JavaScript', script: 'total([1, 2])', commit: HEAD },
  ...{ output: '', problem: null },
  points: [
    { point: 0, line: 1, code: 'total([1, 2])', kind: 'value', text: '4', cut: false, parts: [], ownMistake: false },
  ],
};

/** A new team with one issue whose first job waits in the queue. */
export async function queuedIssue(fields = {}) {
  const team = await newTeam();
  const runner = await protocolClient(team);
  const project = await team.addProject('https://git.invalid/project.git', { secrets: { API_KEY: 'a secret value' } });
  await (await runner.take('inspect')).finish({ type: 'blocked', reason: 'Not read.', runIds: [] });
  const { id } = await team.file(project, fields);
  return { team, runner, project, id };
}

/** The same, taken as far as a supplied patch whose proof waits in the queue. */
export async function issueWithPatch(fields = {}) {
  const made = await queuedIssue(fields);
  const { team, runner, id } = made;
  await runner.reproduce();
  await (await runner.take('diagnose')).finish({ type: 'diagnosed', diagnosis: DIAGNOSIS });
  await (await runner.take('propose')).finish({ type: 'proposed', proposals: [], tried: 'Nothing passed.' });
  const option = await team.call(api.addOption, { params: { id }, body: { title: 'Add one once', patch: PATCH } });
  return { ...made, optionId: option.id };
}
