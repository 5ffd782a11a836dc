/** Whether one issue's pushed fix also turns another's reproducer green. The job belongs to that other issue. */
import type { JobResult } from '@/lib/contracts/runner-protocol';
import { LIMITS } from '@/lib/domain/defaults';
import { combineReadings } from '@/lib/domain/investigation/reproduction';
import type { Status } from '@/lib/domain/vocabulary';
import type { Job } from '@/lib/server/generated/client';
import type { Tx } from '@/lib/server/platform/db';
import { enqueueJob } from '@/lib/server/runners/enqueue';
import type { LockedIssue } from '@/lib/server/workflow/lock-issue';
import { addToTrail } from '@/lib/server/workflow/trail';
import { readingsOf } from '../readings';
import { wrongEnding } from '../stored-result';
import { WATCHABLE } from './watched-issues';

const UNFIXED: Status[] = ['investigating', 'needs_human', 'awaiting_approval', 'deferred'];
/** Fixes that wait for their merge are few; more than this are a backlog that nobody merges. */
const UNMERGED_FIXES = 5;

export async function crosscheckOthers(
  tx: Tx,
  { id, teamId, projectId }: LockedIssue,
  optionId: string | null,
): Promise<void> {
  const others = await tx.issue.findMany({
    where: { ...WATCHABLE, projectId, id: { not: id }, status: { in: UNFIXED }, duplicateOfId: null },
    orderBy: { id: 'desc' },
    take: LIMITS.batch,
    select: { id: true },
  });
  for (const other of others)
    await enqueueJob(tx, { teamId, projectId, issueId: other.id, optionId, kind: 'crosscheck' });
}

export async function crosscheckAgainstFixes(tx: Tx, { id: issueId, teamId, projectId }: LockedIssue): Promise<void> {
  const approvals = await tx.approval.findMany({
    where: { withdrawn: false, issue: { projectId, status: 'fixed' } },
    orderBy: { id: 'desc' },
    take: UNMERGED_FIXES,
    select: { optionId: true },
  });
  for (const { optionId } of approvals)
    await enqueueJob(tx, { teamId, projectId, issueId, optionId, kind: 'crosscheck' });
}

export async function storeCrosscheck(tx: Tx, issue: LockedIssue, job: Job, result: JobResult): Promise<boolean> {
  if (result.type !== 'crosschecked') throw wrongEnding(job, result);
  const seen = async (runIds: string[]) => combineReadings(await readingsOf(tx, issue.id, runIds));
  if (!job.optionId || (await seen(result.without)) !== 'present' || (await seen(result.with)) !== 'absent')
    return false;
  const { issue: fixed } = await tx.option.findUniqueOrThrow({
    where: { id: job.optionId },
    select: { issue: { select: { id: true, key: true } } },
  });
  const runIds = [...result.without, ...result.with];
  const [marked] = await tx.issue.updateManyAndReturn({
    where: { ...WATCHABLE, id: issue.id, status: { in: UNFIXED }, duplicateOfId: null },
    data: { duplicateOfId: fixed.id, duplicateRunIds: runIds },
    select: { key: true },
  });
  if (!marked) return false;
  const [mark, finding] = ['confirmed', 'Its fix turns this reproducer green too.'] as const;
  await addToTrail(tx, issue, { check: `A proven duplicate of ${fixed.key}`, finding, mark, runIds });
  const cures = { check: `The fix also cures ${marked.key}`, finding: 'It turns that issue’s reproducer green too.' };
  await addToTrail(tx, { ...issue, id: fixed.id }, { ...cures, mark });
  return true;
}
