import { randomUUID } from 'node:crypto';
import { chmodSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { api } from '@/lib/contracts/api';
import type { Call } from '@/lib/contracts/call';
import { AGENT_LIMITS, TIMEOUTS } from '@/lib/domain/defaults';
import { buildRepository } from './case-repository';
import type { Bug } from './cases';
import { isFaithful, judgePatch, rankOfFault } from './judge';

/** Searches are bounded by work, so a busy machine may need all of the repair's backstop. */
const ALONE_SECONDS = TIMEOUTS.repair + 600;
const PATIENCE_SECONDS = { alone: ALONE_SECONDS, withAgent: ALONE_SECONDS + 60 * AGENT_LIMITS.minutes };

export interface Marks {
  reproducer: 'faithful' | 'unfaithful' | 'none';
  /** `false` names a commit for a bug that is as old as the history, where `none` is right. */
  culprit: 'found' | 'missed' | 'false' | 'none';
  rank: number;
  fix: 'correct' | 'wrong' | 'oversized' | 'none';
  seconds: number;
  costUsd: number;
}

/** Files the report in a project of its own, where it meets no duplicate, and waits until no job of it is left. */
async function investigate(
  call: Call,
  bug: Bug,
  where: { repoUrl: string; agentId: string | null },
  reproducer?: string,
) {
  const started = Date.now();
  const project = await call(api.createProject, { body: { name: `case-${randomUUID().slice(0, 8)}`, ...where } });
  const report = { projectId: project.id, title: bug.title, description: bug.report, reproducer };
  const { id } = await call(api.createIssue, { body: report });
  const patience = PATIENCE_SECONDS[where.agentId ? 'withAgent' : 'alone'];
  for (;;) {
    const issue = await call(api.getIssue, { params: { id } });
    const seconds = (Date.now() - started) / 1000;
    // An agent that cannot work would otherwise be marked as one that found nothing.
    if (issue.nextStep.reason === 'agent_failed') throw new Error(issue.nextStep.detail?.split('\n')[0]);
    if (!issue.busy) return { ...issue, seconds, costUsd: issue.agentWork?.spent.costUsd ?? 0 };
    if (seconds > patience) throw new Error(`still busy after ${patience} s`);
    await sleep(200);
  }
}

export async function scoreCase(call: Call, bug: Bug, agentId: string | null): Promise<Marks> {
  const { path, commits } = buildRepository(bug);
  // A runner that is not ours may be another user.
  chmodSync(path, 0o755);
  const where = { repoUrl: path, agentId };
  let issue = await investigate(call, bug, where);
  let { costUsd } = issue;
  const claimed = issue.reproduction?.verdict === 'reproduced' ? issue.reproduction.script : null;
  const reproducer = claimed === null ? 'none' : isFaithful(bug, claimed) ? 'faithful' : 'unfaithful';
  // Diagnosis and repair are marked on every case: where the text did not suffice, the oracle is handed over.
  if (reproducer !== 'faithful') {
    const oracle = `#!/bin/sh\nnode - <<'END_OF_SCRIPT' || exit 1\n${bug.oracle}\nEND_OF_SCRIPT\n`;
    issue = await investigate(call, bug, where, oracle);
    costUsd += issue.costUsd;
  }

  const named = issue.introducedBy?.sha;
  const offered = issue.options.find(({ recommended, proof }) => recommended && proof === 'passed');
  return {
    reproducer,
    culprit: bug.introduced ? (named === commits.get(bug.introduced) ? 'found' : 'missed') : named ? 'false' : 'none',
    rank: rankOfFault(bug, issue.suspects),
    fix: offered ? judgePatch(bug, path, offered.patch) : 'none',
    seconds: issue.seconds,
    costUsd,
  };
}

/** A case that ended in an error has no marks, and counts as taking for ever. */
export function totalsOf(rows: { bug: Bug; marks: Marks | null }[], withAgent: boolean) {
  const count = (holds: (marks: Marks) => boolean) => rows.filter(({ marks }) => marks && holds(marks)).length;
  const times = rows.map(({ marks }) => marks?.seconds ?? Infinity).sort((a, b) => a - b);
  return {
    cases: rows.length,
    errors: rows.filter(({ marks }) => !marks).length,
    faithful: count(({ reproducer }) => reproducer === 'faithful'),
    unfaithful: count(({ reproducer }) => reproducer === 'unfaithful'),
    regressions: rows.filter(({ bug }) => bug.introduced).length,
    culprits: count(({ culprit }) => culprit === 'found'),
    falseCulprits: count(({ culprit }) => culprit === 'false'),
    top1: count(({ rank }) => rank <= 1),
    top5: count(({ rank }) => rank <= 5),
    correct: count(({ fix }) => fix === 'correct'),
    wrong: count(({ fix }) => fix === 'wrong'),
    oversized: count(({ fix }) => fix === 'oversized'),
    medianSeconds: times[times.length >> 1],
    ...(withAgent && { costUsd: Number(rows.reduce((sum, { marks }) => sum + (marks?.costUsd ?? 0), 0).toFixed(2)) }),
  };
}
