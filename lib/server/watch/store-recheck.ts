import type { JobResult } from '@/lib/contracts/runner-protocol';
import { combineReadings } from '@/lib/domain/reproduction';
import { expectedOnBranch } from '@/lib/domain/workflow/branch-events';
import type { Tx } from '../db';
import type { Job } from '../generated/client';
import { readingsOf } from '../jobs/readings';
import { wrongEnding } from '../results/stored';
import { advance } from '../workflow/advance';
import type { LockedIssue } from '../workflow/lock-issue';
import { frozenReproducer, noteReading } from './cases';

const HOUR_MS = 3_600_000;

/** What a reopened issue is about to lose. */
async function keepsakes(tx: Tx, issueId: string) {
  const { fix, incident } = await tx.issue.findUniqueOrThrow({
    where: { id: issueId },
    select: { fix: true, incident: true },
  });
  const diagnosed = await tx.diagnosis.count({ where: { job: { issueId, superseded: false } } });
  const script = (await frozenReproducer(tx, issueId))?.script;
  return {
    script,
    earlierCause: diagnosed > 0 ? incident?.rootCause : null,
    earlierBranch: fix?.branch,
    earlierCommit: fix?.commit,
  };
}

/** Resolves or reopens the issue, if recorded runs of its present reproducer show that the branch has turned it. */
export async function storeRecheck(tx: Tx, issue: LockedIssue, job: Job, result: JobResult): Promise<boolean> {
  if (result.type !== 'rechecked') throw wrongEnding(job, result);
  const { id: issueId, workflow } = issue;
  const was = expectedOnBranch(workflow);
  const replaced = await tx.job.count({
    where: { issueId, kind: 'reproduce', endedAt: { gt: job.startedAt ?? job.queuedAt } },
  });
  if (!was || replaced > 0) return false;

  const { head, turn } = result;
  const to = was === 'present' ? 'absent' : 'present';
  const seen = async (runIds: string[], commit: string) =>
    combineReadings(await readingsOf(tx, issueId, runIds, commit));
  if ((await seen(result.runIds, head)) !== to) return false;
  const runIds = [...new Set([...result.runIds, ...(turn?.runIds ?? [])])];
  const shown =
    turn && (await seen(runIds, turn.commit.sha)) === to && (await seen(runIds, turn.parent)) === was ? turn : null;
  const named = shown && `${shown.commit.sha.slice(0, 8)} (“${shown.commit.subject}”)`;
  const earlier = await tx.turn.findFirst({ where: { issueId }, orderBy: { id: 'desc' } });
  const commit = shown ? { ...shown.commit, parent: shown.parent } : undefined;
  await tx.turn.create({
    data: { issueId, to, head, commit, runIds, ...(to === 'present' && (await keepsakes(tx, issueId))) },
  });

  const note = { actor: 'Runner', mark: 'confirmed' as const, runIds };
  if (to === 'absent') {
    const finding = `It passes at ${head.slice(0, 8)}. ${named ? `${named} fixed it.` : 'No single commit could be shown to have fixed it.'}`;
    await advance(
      tx,
      issue,
      { type: 'resolved' },
      { ...note, check: 'The reproducer passes on the default branch', finding },
    );
    await noteReading(tx, issueId, head, to);
    return true;
  }
  const inWatchPeriod =
    earlier !== null && Date.now() - earlier.at.getTime() < workflow.rules.method.hotfixWatchHours * HOUR_MS;
  const finding = `It fails again at ${head.slice(0, 8)}. ${named ? `${named} brought the bug back.` : 'No single commit could be shown to have brought it back.'}`;
  // The agents' budget was for the first investigation.
  await tx.issue.updateMany({ where: { id: issueId }, data: { budgets: { increment: 1 } } });
  await advance(
    tx,
    issue,
    { type: 'regressed', inWatchPeriod },
    { ...note, check: 'Reopened as a regression', finding },
  );
  return true;
}
