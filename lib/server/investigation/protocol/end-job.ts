import { fromPrisma } from 'pg-boss';
import type { JobResult } from '@/lib/contracts/runner-protocol';
import { storableText } from '@/lib/domain/text/storable-text';
import type { Job } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { targetOf } from '@/lib/server/issues/evidence/branch-checks';
import { db, found, type Tx } from '@/lib/server/platform/db';
import { queue } from '@/lib/server/platform/queue';
import { storeInspection } from '@/lib/server/projects/inspection';
import { lockProject } from '@/lib/server/projects/lock-project';
import { isBackgroundCheck } from '@/lib/server/runners/active';
import { announceJob, holdJob, staleAttempt, type Attempt } from '@/lib/server/runners/hold-job';
import { leaseOf, queueOf } from '@/lib/server/runners/team-queue';
import { advance } from '@/lib/server/workflow/advance';
import { actorNamed, lockIssue, type LockedIssue } from '@/lib/server/workflow/lock-issue';
import { storeEditorRun } from '../editor/run-in-editor';
import { storeResult } from '../job-results/store-result';
import { wrongEnding } from '../stored-result';
import { storeCrosscheck } from '../watch/crosscheck';
import { storeRecheck } from '../watch/store-recheck';
import { storeWatch } from '../watch/store-watch';

/** Long enough for its runner to repeat its last write. */
const KEEP_EMPTY_CHECK_MS = 60_000;

async function markEnded(
  tx: Tx,
  { id }: Job,
  end: Pick<Job, 'outcome'> & Partial<Pick<Job, 'summary' | 'superseded'>>,
) {
  await tx.job.updateMany({ where: { id }, data: { ...end, state: 'finished', endedAt: new Date() } });
}

const outcomeOf = ({ type }: JobResult) => (type === 'blocked' ? 'blocked' : 'done');

/** Background checks that find nothing come with every minute and every push, so each clears away those before it. */
async function endBackgroundCheck(tx: Tx, job: Job, result: JobResult, foundSomething: boolean): Promise<void> {
  const { kind, projectId, issueId } = job;
  await markEnded(tx, job, { outcome: outcomeOf(result), superseded: !foundSomething });
  const endedAt = { lt: new Date(Date.now() - KEEP_EMPTY_CHECK_MS) };
  await tx.job.deleteMany({ where: { kind, projectId, issueId, state: 'finished', superseded: true, endedAt } });
}

async function endIssueJob(tx: Tx, issue: LockedIssue, job: Job, result: JobResult): Promise<void> {
  if (job.kind === 'editor')
    return markEnded(tx, job, { outcome: outcomeOf(result), summary: await storeEditorRun(tx, job, result) });
  if (isBackgroundCheck(job)) {
    const store = job.kind === 'recheck' ? storeRecheck : storeCrosscheck;
    return endBackgroundCheck(tx, job, result, result.type !== 'blocked' && (await store(tx, issue, job, result)));
  }
  const { ending, outcome = 'done', note } = await storeResult(tx, job, result, issue);
  if ('editor' in result && result.editor)
    await tx.editorRun.create({ data: { jobId: job.id, result: result.editor } });
  await markEnded(tx, job, { outcome, summary: storableText(note.finding) });
  await advance(tx, issue, { type: 'job_ended', jobId: job.id, ending }, note);
}

/** What the test of an agent tells the person who asked for it. */
function testSummary(job: Job, result: JobResult): string {
  if (result.type === 'blocked') return result.reason;
  if (result.type === 'agent_works') return result.message;
  throw wrongEnding(job, result);
}

async function endOtherJob(tx: Tx, job: Job, result: JobResult): Promise<void> {
  const { projectId } = job;
  if (projectId && job.kind === 'watch') {
    await endBackgroundCheck(tx, job, result, false);
    return storeWatch(tx, { id: projectId, teamId: job.teamId }, targetOf(job), result);
  }
  if (projectId) await storeInspection(tx, projectId, result);
  await markEnded(tx, job, { outcome: outcomeOf(result), summary: projectId ? null : testSummary(job, result) });
  await announceJob(tx, job);
}

/** The result, the end of the job and the jobs that follow are one transaction: `busy` never flickers between them. */
export async function endJob(claimed: Job, result: JobResult): Promise<void> {
  const { teamId, issueId, projectId } = claimed;
  const boss = await queue();
  await db().$transaction(async (tx) => {
    const issue = issueId && (await lockIssue(tx, actorNamed(teamId, 'Runner'), issueId));
    if (!issue && projectId) await lockProject(tx, projectId);
    const job = await holdJob(tx, teamId, claimed);
    if (job.state === 'finished') return;
    if (job.state === 'cancelled') throw staleAttempt();
    await (issue ? endIssueJob(tx, issue, job, result) : endOtherJob(tx, job, result));
    // One that the queue lost before any runner took it has no lease.
    if (job.attempt > 0) await boss.complete(queueOf(teamId), leaseOf(job), null, { db: fromPrisma(tx) });
  });
}

export async function finishJob({ teamId }: Caller, { id, attempt, result }: Attempt & { result: JobResult }) {
  const job = found(await db().job.findUnique({ where: { id, teamId } }), 'job');
  await endJob({ ...job, attempt }, result);
}
