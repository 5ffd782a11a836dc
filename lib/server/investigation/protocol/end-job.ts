import { fromPrisma } from 'pg-boss';
import type { JobResult } from '@/lib/contracts/runner-protocol';
import { testSummary } from '../agents/test-summary';
import type { Tx } from '@/lib/server/platform/db';
import type { Job } from '@/lib/server/generated/client';
import { announcingTransaction } from '@/lib/server/platform/bus';
import { lockProject, storeInspection } from '@/lib/server/projects/inspection';
import { storeCrosscheck } from '../watch/crosscheck';
import { storeRecheck } from '../watch/store-recheck';
import { storeWatch } from '../watch/store-watch';
import { targetOf } from '@/lib/server/issues/evidence/targets';
import { advanceAll, type Step } from '@/lib/server/workflow/advance';
import { lockIssue, type LockedIssue } from '@/lib/server/workflow/lock-issue';
import { updateRows } from '@/lib/server/platform/write-rows';
import { isLookout } from '@/lib/server/runners/active';
import { announceJob, holdJob, staleAttempt } from '@/lib/server/runners/hold-job';
import { leaseOf, queue, queueOf } from '@/lib/server/runners/team-queue';
import { storeResult } from '../job-results/store-result';

/** Long enough for its runner to repeat its last write. */
const KEPT_FRUITLESS_MS = 60_000;

type Ended = Pick<Job, 'id' | 'outcome'> & Partial<Pick<Job, 'summary' | 'superseded'>>;

function markEnded(tx: Tx, jobs: Ended[]): Promise<void> {
  const end = { state: 'finished', endedAt: new Date() } as const;
  const rows = jobs.map((job) => ({ ...job, ...end }));
  return updateRows(tx, 'Job', rows);
}

const outcomeOf = ({ type }: JobResult) => (type === 'blocked' ? 'blocked' : 'done');

/** Jobs that look and find nothing come with every minute and every push, so each clears away those before it. */
async function endLook(tx: Tx, job: Job, result: JobResult, fruitful: boolean): Promise<void> {
  const { kind, projectId, issueId } = job;
  await markEnded(tx, [{ id: job.id, outcome: outcomeOf(result), superseded: !fruitful }]);
  const endedAt = { lt: new Date(Date.now() - KEPT_FRUITLESS_MS) };
  await tx.job.deleteMany({ where: { kind, projectId, issueId, state: 'finished', superseded: true, endedAt } });
}

export interface PhaseEnd {
  issue: LockedIssue;
  job: Job;
  result: JobResult;
}

/** Stores the results of phases, each of another issue, and moves those issues. */
export async function endPhases(tx: Tx, ends: PhaseEnd[]): Promise<void> {
  const [jobs, steps]: [Ended[], Step[]] = [[], []];
  for (const { issue, job, result } of ends) {
    const { ending, outcome, note } = await storeResult(tx, issue, job, result);
    jobs.push({ id: job.id, outcome, summary: note.finding });
    steps.push({ issue, event: { type: 'job_ended', jobId: job.id, ending }, note: { actor: 'Runner', ...note } });
  }
  await markEnded(tx, jobs);
  await advanceAll(tx, steps);
}

async function endIssueJob(tx: Tx, issue: LockedIssue, job: Job, result: JobResult): Promise<void> {
  if (!isLookout(job)) return endPhases(tx, [{ issue, job, result }]);
  const store = job.kind === 'recheck' ? storeRecheck : storeCrosscheck;
  return endLook(tx, job, result, result.type !== 'blocked' && (await store(tx, issue, job, result)));
}

async function endOtherJob(tx: Tx, job: Job, result: JobResult): Promise<void> {
  const { projectId } = job;
  if (projectId && job.kind === 'watch') {
    await endLook(tx, job, result, false);
    return storeWatch(tx, { id: projectId, teamId: job.teamId }, targetOf(job), result);
  }
  if (projectId) await storeInspection(tx, projectId, result);
  await markEnded(tx, [{ id: job.id, outcome: outcomeOf(result), summary: projectId ? null : testSummary(result) }]);
  await announceJob(tx, job);
}

/** The result, the end of the job and the jobs that follow are one transaction: `busy` never flickers between them. */
export async function endJob(claimed: Job, result: JobResult): Promise<void> {
  const { teamId, issueId, projectId } = claimed;
  const boss = await queue();
  await announcingTransaction(async (tx) => {
    const issue = issueId && (await lockIssue(tx, teamId, issueId));
    if (!issue && projectId) await lockProject(tx, projectId);
    const job = await holdJob(tx, teamId, claimed);
    if (job.state === 'finished') return;
    if (job.state === 'cancelled') throw staleAttempt();
    await (issue ? endIssueJob(tx, issue, job, result) : endOtherJob(tx, job, result));
    // One that the queue lost before any runner took it has no lease.
    if (job.attempt > 0) await boss.complete(queueOf(teamId), leaseOf(job), null, { db: fromPrisma(tx) });
  });
}
