import type { JobResult } from '@/lib/contracts/runner-protocol';
import { combineReadings } from '@/lib/domain/investigation/reproduction';
import type { Target } from '@/lib/domain/vocabulary';
import { expectedOn, isResolvedBy, TARGET_NAMES } from '@/lib/domain/workflow/branch-events';
import type { Clearance } from '@/lib/domain/workflow/types';
import type { Job } from '@/lib/server/generated/client';
import { noteProductionCheck, targetOf } from '@/lib/server/issues/evidence/branch-checks';
import { frozenReproducer } from '@/lib/server/issues/evidence/frozen-reproducer';
import type { Tx } from '@/lib/server/platform/db';
import { advance } from '@/lib/server/workflow/advance';
import type { LockedIssue } from '@/lib/server/workflow/lock-issue';
import { readingsOf } from '../readings';
import { wrongEnding } from '../stored-result';
import { recheckIfTurned } from './request-recheck';
import { noteReading } from './watched-issues';

const HOUR_MS = 3_600_000;

/** What a reopened issue is about to lose. */
async function earlierFindings(tx: Tx, issueId: string) {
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

/** What a recheck's recorded runs have shown: where the reproducer turned, and by which commit. */
type TurningPoint = Clearance;

const noteOf = ({ runIds }: TurningPoint, check: string, finding: string) =>
  ({ mark: 'confirmed', runIds, check, finding }) as const;

const nameOf = ({ commit }: TurningPoint) => commit && `${commit.sha.slice(0, 8)} (“${commit.subject}”)`;

async function storeGone(tx: Tx, issue: LockedIssue, target: Target, clearance: TurningPoint): Promise<void> {
  const { id: issueId, workflow } = issue;
  if (isResolvedBy(workflow, target)) {
    const gone = { ...workflow.gone, [target]: clearance };
    const { default: onBranch = clearance, production } = gone;
    const commit = onBranch.commit ?? production?.commit ?? undefined;
    const runIds = [...new Set([...onBranch.runIds, ...(production?.runIds ?? [])])];
    await tx.turn.create({ data: { issueId, to: 'absent', head: onBranch.head, commit, runIds } });
  }
  const { head } = clearance;
  const named = nameOf(clearance);
  const finding = `It passes at ${head.slice(0, 8)}. ${named ? `${named} fixed it.` : 'No single commit could be shown to have fixed it.'}`;
  const note = noteOf(clearance, `The reproducer passes on ${TARGET_NAMES[target]}`, finding);
  await advance(tx, issue, { type: 'gone', target, clearance }, note);
  if (target === 'default') await noteReading(tx, issueId, head, 'absent');
  else {
    await noteProductionCheck(tx, issueId, { head, reading: 'absent', problem: null });
    // The default branch may never move again, so a pass that was seen there earlier is put on the record now.
    const { watchReading } = await tx.issue.findUniqueOrThrow({ where: { id: issueId } });
    await recheckIfTurned(tx, issue, 'default', watchReading);
  }
}

async function storeReturn(tx: Tx, issue: LockedIssue, target: Target, turningPoint: TurningPoint): Promise<void> {
  const { id: issueId, workflow } = issue;
  const { head, commit, runIds } = turningPoint;
  const named = nameOf(turningPoint);
  const finding = `It fails again at ${head.slice(0, 8)}. ${named ? `${named} brought the bug back.` : 'No single commit could be shown to have brought it back.'}`;
  if (workflow.status !== 'resolved') {
    const note = noteOf(turningPoint, `The bug is back on ${TARGET_NAMES[target]}`, finding);
    return advance(tx, issue, { type: 'regressed', target, inWatchPeriod: false }, note);
  }
  const earlier = await tx.turn.findFirst({ where: { issueId }, orderBy: { id: 'desc' } });
  const inWatchPeriod =
    earlier !== null && Date.now() - earlier.at.getTime() < workflow.rules.method.hotfixWatchHours * HOUR_MS;
  await tx.turn.create({
    data: {
      issueId,
      to: 'present',
      head,
      commit: commit ?? undefined,
      runIds,
      ...(await earlierFindings(tx, issueId)),
    },
  });
  // The agents' budget was for the first investigation.
  await tx.issue.updateMany({ where: { id: issueId }, data: { budgets: { increment: 1 } } });
  const check = target === 'default' ? 'Reopened as a regression' : 'Reopened as a regression on production';
  await advance(tx, issue, { type: 'regressed', target, inWatchPeriod }, noteOf(turningPoint, check, finding));
}

/** Resolves or reopens the issue, if recorded runs of its present reproducer show that a target has turned it. */
export async function storeRecheck(tx: Tx, issue: LockedIssue, job: Job, result: JobResult): Promise<boolean> {
  if (result.type !== 'rechecked') throw wrongEnding(job, result);
  const { id: issueId, workflow } = issue;
  const target = targetOf(job);
  const was = expectedOn(workflow, target);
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
  const turningPoint = { head, runIds, commit: shown && { ...shown.commit, parent: shown.parent } };
  await (to === 'absent' ? storeGone : storeReturn)(tx, issue, target, turningPoint);
  return true;
}
