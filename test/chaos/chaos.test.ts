import { setTimeout as delay } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { api } from '@/lib/contracts/api';
import { ApiError } from '@/lib/contracts/errors';
import { seededRandom } from '@/runner/engine/variation/random';
import { createRepository } from '../support/repository';
import { startForge } from '../support/stand-ins/forge';
import { connectForge } from '../system/support/integrations';
import { startCluster } from './support/cluster';

const ISSUES = Number(process.env.CHAOS_ISSUES ?? 200);
const SEED = Number(process.env.CHAOS_SEED ?? 1);
const ISSUES_A_ROUND_OF_FAULTS = 15;
const TICKS = 10;

/** It numbers its lines, so that a gap or a repeat in a log shows. */
const REPRODUCER = `#!/bin/sh
run=$(od -An -N6 -tx1 /dev/urandom | tr -d ' ')
for n in $(seq ${TICKS}); do echo "tick $run $n"; sleep 0.03; done
[ "$(sh price.sh)" = 10 ]
`;

function fractions(seed) {
  const { below } = seededRandom(seed);
  return () => below(10_007) / 10_007;
}

function shop() {
  const repository = createRepository();
  repository.commit('Give the price', {
    'price.sh': 'echo 10\n',
    'check.sh': 'sh price.sh | grep -q .\n',
    '.inquest.yml': 'test: sh check.sh\n',
  });
  repository.commit('Tidy', { 'price.sh': 'echo 11\n' });
  return repository;
}

/** A real forge would refuse a second pull request for a branch, and so hide it. */
async function forgeThatTakesDoubles() {
  const forge = await startForge('github');
  onTestFinished(forge.stop);
  const { pulls } = forge;
  forge.addPull = (pull) => pulls[pulls.push({ number: 100 + pulls.length, state: 'open', ...pull }) - 1];
  return forge;
}

/** As a careful script would: an outage is waited out, a refusal is final. */
async function patiently(work) {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (error instanceof ApiError && error.code !== 'unavailable') throw error;
      await delay(300);
    }
  }
}

/** Approves what is proven, and tries again what stopped because its job lost three runners. True once all is pushed. */
async function tend({ balanced, sql }, retried) {
  const issues = await sql(`SELECT id, status, "stopDetail" FROM "Issue" WHERE status <> 'fixed'`).catch(() => null);
  for (const { id, status, stopDetail } of issues ?? []) {
    if (!['awaiting_approval', 'needs_human'].includes(status)) continue;
    if (status === 'needs_human') {
      const { phases } = await patiently(() => balanced.issue(id));
      expect(stopDetail, phases.map(({ summary }) => summary).join('\n')).toContain('The job was tried 3 times');
      retried.add(id);
    }
    await patiently(async () => {
      if (status === 'needs_human') return balanced.act(id, { action: 'retry' });
      const option = (await balanced.issue(id)).options.find(({ approvable }) => approvable);
      return option && balanced.approve(id, option.id);
    }).catch((error) => expect(error.code).toBe('conflict'));
  }
  return issues?.length === 0;
}

async function hurt({ faults }, random, isOver) {
  const dealt = Object.fromEntries(Object.keys(faults).map((name) => [name, 0]));
  for (let round = 0; round < ISSUES / ISSUES_A_ROUND_OF_FAULTS; round++) {
    const order = Object.keys(faults)
      .map((name) => ({ name, at: random() }))
      .sort((a, b) => a.at - b.at);
    for (const { name } of order) {
      await delay(random() * Math.min(20_000, ISSUES * 200));
      while (!isOver() && !(await faults[name]())) await delay(100);
      if (!isOver()) dealt[name]++;
    }
  }
  return dealt;
}

function expectWholeLog(log) {
  const attempts = log.split(/This is attempt \d of \d/);
  for (const [index, text] of attempts.entries()) {
    const runs = new Map();
    for (const [, run, n] of text.matchAll(/^tick (\w+) (\d+)$/gm))
      runs.set(run, [...(runs.get(run) ?? []), Number(n)]);
    for (const [place, ticks] of [...runs.values()].entries()) {
      const wasCutOff = index < attempts.length - 1 && place === runs.size - 1;
      expect(ticks).toEqual(Array.from({ length: wasCutOff ? ticks.length : TICKS }, (_, n) => n + 1));
    }
    if (index === attempts.length - 1) expect(runs.size).toBeGreaterThanOrEqual(3);
  }
}

it(
  `loses, doubles and strands nothing of ${ISSUES} issues, with seed ${SEED}`,
  { timeout: 600_000 + ISSUES * 20_000 },
  async () => {
    const random = fractions(SEED);
    const cluster = await startCluster(fractions(SEED + 1));
    const { team, sql } = cluster;
    const repository = shop();
    // A project each, or every fix would also be tried as the cure of every other issue.
    const projects = [];
    for (let n = 0; n < ISSUES; n++) projects.push(await team.addProject(repository.path, { name: `Shop ${n}` }));
    const forge = await forgeThatTakesDoubles();
    for (const project of projects) await connectForge(team, project, forge);

    const accepted = [];
    const retried = new Set();
    let over = false;
    async function work() {
      const report = {
        title: 'The price is 11',
        description: 'It should be 10.',
        reproducer: REPRODUCER,
        lane: 'quick',
      };
      for (const project of projects) {
        // A report whose reply was lost has been filed all the same, so the script looks before it files again.
        const known = async () =>
          (await cluster.balanced.call(api.listIssues, { query: { projectId: project.id } })).items[0];
        accepted.push((await patiently(async () => (await known()) ?? (await team.file(project, report)))).id);
      }
      while (!(await tend(cluster, retried))) await delay(500);
    }
    const [dealt] = await Promise.all([hurt(cluster, random, () => over), work().finally(() => (over = true))]);
    await cluster.thawed();
    const [{ repeated }] = await patiently(() => sql('SELECT count(*)::int AS repeated FROM "Job" WHERE attempt > 1'));
    console.log({ ...dealt, ...cluster.proxy.faults, 'jobs run again': repeated, 'issues retried': retried.size });
    expect(Math.min(...Object.values(dealt), repeated)).toBeGreaterThan(0);

    const issues = [];
    for (const id of accepted) issues.push(await patiently(() => team.issue(id)));
    expect(await sql('SELECT count(*)::int FROM "Issue"')).toEqual([{ count: ISSUES }]);
    for (const issue of issues) {
      expect(issue).toMatchObject({ status: 'fixed', busy: false });
      expect(repository.git('rev-parse', issue.fix.branch)).toBe(issue.fix.commit);
    }
    const branches = repository.git('branch', '--format=%(refname:short)').split('\n');
    expect(branches.sort()).toEqual(['main', ...issues.map(({ fix }) => fix.branch)].sort());

    const opening = () => sql(`SELECT id FROM "Delivery" WHERE state = 'pending'`);
    await expect.poll(opening, { timeout: 600_000, interval: 500 }).toEqual([]);
    expect(forge.pulls.map(({ branch }) => branch).sort()).toEqual(issues.map(({ fix }) => fix.branch).sort());

    const doubled = `SELECT "issueId", kind FROM "Job" WHERE "issueId" IS NOT NULL AND state = 'finished' AND outcome <> 'blocked'
    AND NOT superseded GROUP BY "issueId", kind, "optionId" HAVING count(*) > 1`;
    expect(await sql(doubled)).toEqual([]);
    expect(await sql(`SELECT "issueId" FROM "Approval" WHERE NOT withdrawn GROUP BY 1 HAVING count(*) > 1`)).toEqual(
      [],
    );
    const logs = await sql(`SELECT string_agg(text, '' ORDER BY chunk.id) AS log FROM "LogChunk" chunk
    JOIN "Reproduction" USING ("jobId") GROUP BY "jobId"`);
    expect(logs.length).toBeGreaterThanOrEqual(ISSUES);
    for (const { log } of logs) expectWholeLog(log);
  },
);
