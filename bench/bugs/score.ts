import { randomUUID } from 'node:crypto';
import { chmodSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { api } from '@/lib/contracts/api';
import type { Call } from '@/lib/contracts/call';
import { buildRepository } from './case-repository';
import type { Bug } from './cases';
import { isFaithful, judgePatch, rankOfFault } from './judge';

const PATIENCE_SECONDS = 300;

export interface Marks {
  reproducer: 'faithful' | 'unfaithful' | 'none';
  /** `false` names a commit for a bug that is as old as the history, where `none` is right. */
  culprit: 'found' | 'missed' | 'false' | 'none';
  rank: number;
  fix: 'correct' | 'wrong' | 'oversized' | 'none';
  seconds: number;
}

/** Files the report in a project of its own, where it meets no duplicate, and waits until no job of it is left. */
async function investigate(call: Call, bug: Bug, repoUrl: string, reproducer?: string) {
  const started = Date.now();
  const project = await call(api.createProject, { body: { name: `case-${randomUUID().slice(0, 8)}`, repoUrl } });
  const report = { projectId: project.id, title: bug.title, description: bug.report, reproducer };
  const { id } = await call(api.createIssue, { body: report });
  for (;;) {
    const issue = await call(api.getIssue, { params: { id } });
    const seconds = (Date.now() - started) / 1000;
    if (!issue.busy) return { ...issue, seconds };
    if (seconds > PATIENCE_SECONDS) throw new Error(`still busy after ${PATIENCE_SECONDS} s`);
    await sleep(200);
  }
}

export async function scoreCase(call: Call, bug: Bug): Promise<Marks> {
  const { path, commits } = buildRepository(bug);
  // A runner that is not ours may be another user.
  chmodSync(path, 0o755);
  let issue = await investigate(call, bug, path);
  const claimed = issue.reproduction?.verdict === 'reproduced' ? issue.reproduction.script : null;
  const reproducer = claimed === null ? 'none' : isFaithful(bug, claimed) ? 'faithful' : 'unfaithful';
  // Diagnosis and repair are marked on every case: where the text did not suffice, the oracle is handed over.
  if (reproducer !== 'faithful') {
    const oracle = `#!/bin/sh\nnode - <<'END_OF_SCRIPT' || exit 1\n${bug.oracle}\nEND_OF_SCRIPT\n`;
    issue = await investigate(call, bug, path, oracle);
  }

  const named = issue.introducedBy?.sha;
  const offered = issue.options.find(({ recommended, proof }) => recommended && proof === 'passed');
  return {
    reproducer,
    culprit: bug.introduced ? (named === commits.get(bug.introduced) ? 'found' : 'missed') : named ? 'false' : 'none',
    rank: rankOfFault(bug, issue.suspects),
    fix: offered ? judgePatch(bug, path, offered.patch) : 'none',
    seconds: issue.seconds,
  };
}

/** A case that ended in an error has no marks, and counts as taking for ever. */
export function totalsOf(rows: { bug: Bug; marks: Marks | null }[]) {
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
  };
}
