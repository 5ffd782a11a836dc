import { fromPrisma } from 'pg-boss';
import { ApiError } from '@/lib/contracts/errors';
import type { JobResult } from '@/lib/contracts/runner-protocol';
import type { Caller } from '@/lib/server/identity/caller';
import { db, found, type Tx } from '@/lib/server/platform/db';
import { announcingTransaction } from '@/lib/server/platform/bus';
import { logFailure } from '@/lib/server/platform/log';
import { onBehalf } from '@/lib/server/runners/sharing';
import { oneOf } from '@/lib/server/platform/joint-lookup';
import { together } from '@/lib/server/platform/together';
import { lockedFields, lockedIssueOf } from '@/lib/server/workflow/lock-issue';
import { isLookout } from '@/lib/server/runners/active';
import { endJob, endPhases, type PhaseEnd } from './end-job';
import type { Attempt } from '@/lib/server/runners/hold-job';
import { leaseOf, queue, queueOf } from '@/lib/server/runners/team-queue';

type Finish = Attempt & { caller: Caller; result: JobResult };

/** Locks the running jobs, each with its issue. It waits for no lock, so holding several risks no deadlock. */
async function holdFreeJobs(tx: Tx, teamId: string, ids: string[]) {
  const [first, ...rest] = await tx.$queryRaw<{ id: string }[]>`
    SELECT job.id FROM "Job" job JOIN "Issue" issue ON issue.id = job."issueId"
    WHERE job.id = ANY(${ids}::uuid[]) AND job."teamId" = ${teamId}::uuid AND job.state = 'running'
    FOR NO KEY UPDATE SKIP LOCKED`;
  if (!first) return [];
  const where = { id: oneOf([first.id, ...rest.map(({ id }) => id)]) };
  return tx.job.findMany({ where, include: { issue: { select: lockedFields } } });
}

/** Ends the plain cases, and says which those were: the current attempt at a phase, and one for each issue. */
async function endPlainJobs(tx: Tx, teamId: string, finishes: Finish[]): Promise<Finish[]> {
  const ids = finishes.map(({ id }) => id);
  const plain = new Map<string, PhaseEnd & { finish: Finish }>();
  for (const { issue, ...job } of await holdFreeJobs(tx, teamId, ids)) {
    const finish = finishes.find(({ id, attempt }) => id === job.id && attempt === job.attempt);
    if (!finish || !issue || isLookout(job)) continue;
    plain.set(issue.id, { issue: lockedIssueOf(issue), job, result: finish.result, finish });
  }
  if (plain.size === 0) return [];
  const ends = [...plain.values()];
  await endPhases(tx, ends);
  const ended = ends.map(({ finish }) => finish);
  await (await queue()).complete(queueOf(teamId), ended.map(leaseOf), null, { db: fromPrisma(tx) });
  return ended;
}

async function finishAlone({ teamId }: Caller, { id, attempt, result }: Finish): Promise<void> {
  const job = found(await db().job.findUnique({ where: { id, teamId } }), 'job');
  await endJob({ ...job, attempt }, result);
}

/** A team's finishes share one transaction. If it fails, each is tried alone, so that only its own error reaches a runner. */
const finishTogether = together<Finish, void>(
  async (finishes) => {
    const { teamId } = finishes[0].caller;
    const ended = await announcingTransaction((tx) => endPlainJobs(tx, teamId, finishes)).catch(
      (error: unknown): Finish[] => {
        if (!(error instanceof ApiError)) logFailure('Finishing jobs together failed', error);
        return [];
      },
    );
    return (finish) => (ended.includes(finish) ? undefined : onBehalf(finishAlone, finish.caller, finish));
  },
  { gathers: true },
);

export const finishJob = (caller: Caller, finish: Attempt & { result: JobResult }) =>
  finishTogether(caller.teamId, { ...finish, caller });
