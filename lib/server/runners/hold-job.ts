import { ApiError } from '@/lib/contracts/errors';
import type { Job } from '../generated/client';
import { announce } from '../platform/bus';
import { found, type Tx } from '../platform/db';

export interface Attempt {
  id: string;
  attempt: number;
}

export const staleAttempt = () => new ApiError('stale_attempt', 'This attempt at the job is over. Stop working on it.');

/** Locks a job for a write by its current attempt. Whoever also needs its issue or project locks that first. */
export async function holdJob(tx: Tx, teamId: string, { id, attempt }: Attempt): Promise<Job> {
  await tx.$executeRaw`SELECT FROM "Job" WHERE id = ${id}::uuid AND "teamId" = ${teamId}::uuid FOR NO KEY UPDATE`;
  const job = found(await tx.job.findUnique({ where: { id, teamId } }), 'job');
  if (job.attempt !== attempt) throw staleAttempt();
  return job;
}

/** Tells browsers that whatever the job belongs to has changed. */
export async function announceJob(tx: Tx, { teamId, issueId, projectId, agentId, kind }: Job): Promise<void> {
  const id = issueId ?? projectId ?? agentId;
  if (id && kind !== 'watch')
    await announce(tx, teamId, { topic: issueId ? 'issue' : projectId ? 'project' : 'agent', id });
}
