import type { JobResult } from '@/lib/contracts/runner-protocol';
import { expectedOnBranch } from '@/lib/domain/workflow/branch-events';
import type { Tx } from '../db';
import { ACTIVE } from '../jobs/active';
import { enqueueJob } from '../jobs/enqueue';
import { announce } from '../live/bus';
import { wrongEnding } from '../results/stored';
import { lockIssue } from '../workflow/lock-issue';
import { noteReading, notRunOn } from './cases';
import { requestWatch } from './request-watch';

/** A first look decides nothing. A reproducer that seems to have turned is run again, on the record. */
export async function storeWatch(
  tx: Tx,
  { id: projectId, teamId }: { id: string; teamId: string },
  result: JobResult,
): Promise<void> {
  const where = { id: projectId };
  const before = await tx.project.findUniqueOrThrow({ where, select: { head: true } });
  await announce(tx, teamId, { topic: 'project', id: projectId });
  if (result.type === 'blocked') {
    await tx.project.update({ where, data: { watchProblem: result.reason, watchedAt: new Date() } });
    return;
  }
  if (result.type !== 'watched') throw wrongEnding({ kind: 'watch' }, result);
  const { head, readings, problem } = result;
  // A head that does not set up stays a problem while nothing new is run on it.
  const keepsProblem =
    head === before.head &&
    readings.length === 0 &&
    (await tx.issue.count({ where: { projectId, watchedOn: head, watchReading: 'broken' } })) > 0;
  await tx.project.update({
    where,
    data: { head, watchedAt: new Date(), ...(!keepsProblem && { watchProblem: problem }) },
  });

  for (const { issueId, reading } of readings) {
    const issue = await lockIssue(tx, teamId, issueId);
    if (issue.projectId !== projectId) continue;
    await noteReading(tx, issueId, head, reading);
    await announce(tx, teamId, { topic: 'issue', id: issueId });
    const expected = expectedOnBranch(issue.workflow);
    if (!expected || reading === 'broken' || reading === expected) continue;
    const job = { teamId, projectId, issueId, kind: 'recheck' } as const;
    if ((await tx.job.count({ where: { ...job, ...ACTIVE } })) === 0) await enqueueJob(tx, job, issue.severity);
  }
  // Only after progress, or a reproducer that no job can run would keep the runners spinning.
  const progressed = head !== before.head || readings.length > 0;
  if (progressed && (await tx.issue.count({ where: notRunOn(projectId, head) })) > 0) await requestWatch(tx, projectId);
}
