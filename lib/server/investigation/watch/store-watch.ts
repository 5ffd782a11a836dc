import type { JobResult } from '@/lib/contracts/runner-protocol';
import type { Target } from '@/lib/domain/vocabulary';
import { worksOnProduction } from '@/lib/domain/workflow/lanes';
import { noteProductionCheck } from '@/lib/server/issues/evidence/branch-checks';
import { announce } from '@/lib/server/platform/bus';
import type { Tx } from '@/lib/server/platform/db';
import { actorNamed, lockIssue } from '@/lib/server/workflow/lock-issue';
import { proveAgainOnNewHead } from '@/lib/server/workflow/prove-again';
import { wrongEnding, type ResultOf } from '../stored-result';
import { recheckIfTurned } from './request-recheck';
import { requestWatch } from './request-watch';
import { hotfixesOf, noteReading, notRunOn } from './watched-issues';

interface Watched {
  id: string;
  teamId: string;
}

async function storeReadings(tx: Tx, { id, teamId }: Watched, target: Target, result: ResultOf<'watched'>) {
  const { head, readings, problem } = result;
  for (const { issueId, reading } of readings) {
    const issue = await lockIssue(tx, actorNamed(teamId, 'Runner'), issueId);
    if (issue.projectId !== id) continue;
    if (target === 'default') await noteReading(tx, issueId, head, reading);
    else await noteProductionCheck(tx, issueId, { head, reading, problem: reading === 'broken' ? problem : null });
    await announce(tx, teamId, { topic: 'issue', id: issueId });
    await recheckIfTurned(tx, issue, target, reading);
    if (worksOnProduction(issue.workflow) === (target === 'production')) await proveAgainOnNewHead(tx, issue, head);
  }
}

/** The project's page is about its default branch, so each hotfix is told. */
async function storeProductionProblem(tx: Tx, { id, teamId }: Watched, problem: string): Promise<void> {
  for (const issue of await tx.issue.findMany({ where: hotfixesOf(id), select: { id: true } })) {
    await noteProductionCheck(tx, issue.id, { head: null, reading: null, problem });
    await announce(tx, teamId, { topic: 'issue', id: issue.id });
  }
}

export async function storeWatch(tx: Tx, project: Watched, target: Target, result: JobResult): Promise<void> {
  if (result.type !== 'watched' && result.type !== 'blocked') throw wrongEnding({ kind: 'watch' }, result);
  if (target === 'production') {
    return result.type === 'blocked'
      ? storeProductionProblem(tx, project, result.reason)
      : storeReadings(tx, project, target, result);
  }
  const { id: projectId, teamId } = project;
  const where = { id: projectId };
  const before = await tx.project.findUniqueOrThrow({ where, select: { head: true } });
  await announce(tx, teamId, { topic: 'project', id: projectId });
  if (result.type === 'blocked') {
    await tx.project.update({ where, data: { watchProblem: result.reason, watchedAt: new Date() } });
    return;
  }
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
  await storeReadings(tx, project, target, result);
  // Only after progress, or a reproducer that no job can run would keep the runners spinning.
  const progressed = head !== before.head || readings.length > 0;
  if (progressed && (await tx.issue.count({ where: notRunOn(projectId, head) })) > 0) await requestWatch(tx, projectId);
}
