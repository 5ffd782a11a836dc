import { fromPrisma } from 'pg-boss';
import type { Caller } from '../identity/caller';
import { monthlyBudget } from '../identity/teams/agent-spending';
import { announce } from '../platform/bus';
import { db, found } from '../platform/db';
import { queue } from '../platform/queue';
import { announceJob, holdJob, staleAttempt, type Attempt } from './hold-job';
import { leaseOf, queueOf } from './team-queue';

/** A heartbeat may cross its own job's finish, which ends the lease. A blocked job may instead have been given up. */
const finishedByItsRunner = async ({ id, attempt }: Attempt) =>
  (await db().job.count({ where: { id, attempt, state: 'finished', outcome: { not: 'blocked' } } })) > 0;

export async function heartbeat({ teamId }: Caller, { id, attempt }: Attempt) {
  const job = found(await db().job.findUnique({ where: { id, teamId } }), 'job');
  if (job.attempt !== attempt) throw staleAttempt();
  if (job.state === 'cancelled') return { cancelled: true };
  const { affected } = await (await queue()).touch(queueOf(teamId), leaseOf(job));
  if (affected === 0 && !(await finishedByItsRunner({ id, attempt }))) throw staleAttempt();
  if (job.runnerId) await db().runner.updateMany({ where: { id: job.runnerId }, data: { lastSeenAt: new Date() } });
  return { cancelled: false, ...(job.agentId && { monthly: await monthlyBudget(job) }) };
}

/** The reason is kept as the job's summary, which is what people are told if this was its last attempt. */
export async function releaseJob(
  { teamId }: Caller,
  { reason, ...attempt }: Attempt & { reason: string },
): Promise<void> {
  const boss = await queue();
  await db().$transaction(async (tx) => {
    const job = await holdJob(tx, teamId, attempt);
    if (job.state !== 'running') return;
    await tx.job.update({ where: { id: job.id }, data: { state: 'queued', summary: reason, startedAt: null } });
    await boss.fail(queueOf(teamId), leaseOf(job), { reason }, { db: fromPrisma(tx) });
    await announce(tx, teamId, { topic: 'job', id: job.id });
    await announceJob(tx, job);
  });
}
