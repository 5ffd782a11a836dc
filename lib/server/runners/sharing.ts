import type { Runner } from '../generated/client';
import type { Caller } from '../identity/caller';
import { serverSettings } from '../identity/teams/server-settings';
import { db } from '../platform/db';
import { ACTIVE } from './active';
import { staleAttempt, type Attempt } from './hold-job';

export const isShared = async ({ operator }: Caller, { sandbox }: Runner) =>
  operator && sandbox !== 'none' && (await serverSettings()).shareRunners;

/** The other teams that have work, those with the fewest jobs running first, so that one long queue starves no other. */
export async function otherTeamsWithJobs({ teamId }: Runner): Promise<string[]> {
  const counts = await db().job.groupBy({
    by: ['teamId'],
    where: { ...ACTIVE, teamId: { not: teamId } },
    _count: { startedAt: true },
    orderBy: [{ _count: { startedAt: 'asc' } }, { _min: { queuedAt: 'asc' } }],
  });
  return counts.map((count) => count.teamId);
}

async function actingCaller(caller: Caller, { id, attempt }: Attempt): Promise<Caller> {
  if (!caller.operator) return caller;
  const job = await db().job.findUnique({
    where: { id },
    select: { teamId: true, attempt: true, runner: { select: { teamId: true } } },
  });
  if (!job || job.teamId === caller.teamId) return caller;
  if (job.runner?.teamId === caller.teamId) return { ...caller, teamId: job.teamId };
  // The team's own runner has taken over.
  if (job.attempt > attempt) throw staleAttempt();
  return caller;
}

/** A shared runner writes in another team to the jobs that it was given there, and to nothing else. */
export async function onBehalf<Write extends Attempt, Reply>(
  operation: (caller: Caller, write: Write) => Promise<Reply>,
  caller: Caller,
  write: Write,
): Promise<Reply> {
  return operation(await actingCaller(caller, write), write);
}
