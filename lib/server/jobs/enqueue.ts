import { fromPrisma } from 'pg-boss';
import type { JobKind, Severity } from '@/lib/domain/vocabulary';
import type { Tx } from '../db';
import { announce } from '../live/bus';
import { queue, queueOf } from './queue';

interface NewJob {
  teamId: string;
  projectId: string;
  issueId?: string;
  optionId?: string | null;
  kind: JobKind;
}

/** Short jobs that someone is watching go first, then the more severe issue, then the one that is further along. */
const KIND_PRIORITY: Record<JobKind, number> = {
  inspect: 100,
  ship: 100,
  prove: 3,
  propose: 2,
  diagnose: 1,
  reproduce: 0,
};
const SEVERITY_PRIORITY: Record<Severity, number> = { critical: 30, high: 20, medium: 10, low: 0 };

export async function enqueueJob(tx: Tx, job: NewJob, severity: Severity = 'low'): Promise<void> {
  const { id } = await tx.job.create({ data: job, select: { id: true } });
  const priority = KIND_PRIORITY[job.kind] + SEVERITY_PRIORITY[severity];
  await (await queue()).send(queueOf(job.teamId), { id }, { id, priority, db: fromPrisma(tx) });
  await announce(tx, job.teamId, { topic: 'job', id });
}

/** A runner that holds one of them hears of it in the reply to its next heartbeat. */
export async function cancelJobs(tx: Tx, teamId: string, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  await tx.job.updateMany({
    where: { id: { in: ids } },
    data: { state: 'cancelled', summary: null, endedAt: new Date() },
  });
  await (await queue()).cancel(queueOf(teamId), ids, { db: fromPrisma(tx) });
}
