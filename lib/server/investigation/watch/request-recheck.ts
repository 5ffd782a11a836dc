import type { Reading, Target } from '@/lib/domain/vocabulary';
import { expectedOn } from '@/lib/domain/workflow/branch-events';
import { inputFor, targetOf } from '@/lib/server/issues/evidence/branch-checks';
import type { Tx } from '@/lib/server/platform/db';
import { ACTIVE } from '@/lib/server/runners/active';
import { enqueueJob } from '@/lib/server/runners/enqueue';
import type { LockedIssue } from '@/lib/server/workflow/lock-issue';

/** A watch's single run decides nothing. A reproducer whose result seems to have changed is run again, with its runs recorded. */
export async function recheckIfTurned(tx: Tx, issue: LockedIssue, target: Target, reading: Reading | null) {
  const expected = expectedOn(issue.workflow, target);
  if (!expected || !reading || reading === 'broken' || reading === expected) return;
  const job = { teamId: issue.teamId, projectId: issue.projectId, issueId: issue.id, kind: 'recheck' } as const;
  const underWay = await tx.job.findMany({ where: { ...job, ...ACTIVE }, select: { input: true } });
  if (underWay.some((other) => targetOf(other) === target)) return;
  await enqueueJob(tx, { ...job, input: inputFor(target) }, issue.severity);
}
