import { ApiError } from '@/lib/contracts/errors';
import { jobsFor } from '@/lib/domain/runners/unconfined';
import type { Caller } from '../identity/caller';
import { announce } from '../platform/bus';
import { db, found } from '../platform/db';
import type { Attempt } from './hold-job';
import { releaseJob } from './lease';

/** Only a runner's own team speaks for it. */
async function ownRunner({ teamId }: Caller, id: string) {
  return found(await db().runner.findUnique({ where: { id, teamId, revoked: false } }), 'runner');
}

export async function allowUnconfined(caller: Caller, id: string): Promise<void> {
  const { tokenId } = await ownRunner(caller, id);
  const where = { id, tokenId, sandbox: 'none' } as const;
  if ((await db().runner.updateMany({ where, data: { unconfinedBy: caller.name } })).count === 0) {
    throw new ApiError('conflict', 'This runner has a sandbox, so there is nothing to allow.');
  }
  await announce(db(), caller.teamId, { topic: 'runner', id }, { topic: 'job', id });
}

/** Its runner stops at its next heartbeat. */
export const takeBack = (caller: Caller, { id, attempt }: Attempt) =>
  releaseJob(caller, { id, attempt, reason: 'Its runner may no longer run code without a sandbox.' });

export async function forbidUnconfined(caller: Caller, id: string): Promise<void> {
  await ownRunner(caller, id);
  const runner = await db().runner.update({ where: { id }, data: { unconfinedBy: null } });
  await announce(db(), caller.teamId, { topic: 'runner', id });
  if (jobsFor(runner) === 'any job') return;
  const inHand = await db().job.findMany({ where: { runnerId: id, teamId: caller.teamId, state: 'running' } });
  for (const job of inHand) if (!job.sample) await takeBack(caller, job);
}
