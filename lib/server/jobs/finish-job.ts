import { fromPrisma } from 'pg-boss';
import type { JobResult } from '@/lib/contracts/runner-protocol';
import { testSummary } from '../agents/test-summary';
import type { Caller } from '../auth/caller';
import { db, found } from '../db';
import type { Job } from '../generated/client';
import { lockProject, storeInspection } from '../projects/inspection';
import { advance } from '../workflow/advance';
import { lockIssue } from '../workflow/lock-issue';
import { announceJob, holdJob, staleAttempt, type Attempt } from './hold-job';
import { leaseOf, queue, queueOf } from './queue';
import { storeResult } from './store-result';

export async function finishJob({ teamId }: Caller, { id, attempt, result }: Attempt & { result: JobResult }) {
  const job = found(await db().job.findUnique({ where: { id, teamId } }), 'job');
  await endJob({ ...job, attempt }, result);
}

/** The result, the end of the job and the jobs that follow are one transaction: `busy` never flickers between them. */
export async function endJob(claimed: Job, result: JobResult): Promise<void> {
  const { teamId, issueId, projectId } = claimed;
  const boss = await queue();
  await db().$transaction(async (tx) => {
    const issue = issueId && (await lockIssue(tx, teamId, issueId));
    if (!issue && projectId) await lockProject(tx, projectId);
    const job = await holdJob(tx, teamId, claimed);
    if (job.state === 'finished') return;
    if (job.state === 'cancelled') throw staleAttempt();

    const ended = { state: 'finished', endedAt: new Date() } as const;
    if (issue) {
      const { ending, outcome, note } = await storeResult(tx, issue, job, result);
      await tx.job.update({ where: { id: job.id }, data: { ...ended, outcome, summary: note.finding } });
      await advance(tx, issue, { type: 'job_ended', jobId: job.id, ending }, { actor: 'Runner', ...note });
    } else {
      if (projectId) await storeInspection(tx, projectId, result);
      const summary = projectId ? null : testSummary(result);
      const outcome = result.type === 'blocked' ? 'blocked' : 'done';
      await tx.job.update({ where: { id: job.id }, data: { ...ended, outcome, summary } });
      await announceJob(tx, job);
    }
    await boss.complete(queueOf(teamId), leaseOf(job), null, { db: fromPrisma(tx) });
  });
}
