import { fromPrisma } from 'pg-boss';
import type { AgentKind, JobKind, Severity } from '@/lib/domain/vocabulary';
import type { Tx } from '../db';
import { announce } from '../live/bus';
import { queue, queueOf } from './queue';

interface NewJob {
  teamId: string;
  projectId?: string;
  issueId?: string;
  optionId?: string | null;
  kind: JobKind;
  agent?: { id: string; kind: AgentKind } | null;
}

/** Short jobs that someone is watching go first, then the more severe issue, then the one that is further along. */
const KIND_PRIORITY: Record<JobKind, number> = {
  inspect: 100,
  test_agent: 100,
  ship: 100,
  review: 4,
  prove: 3,
  write: 2,
  propose: 2,
  diagnose: 1,
  reproduce: 0,
  assess: 0,
  document: 0,
};
const SEVERITY_PRIORITY: Record<Severity, number> = { critical: 30, high: 20, medium: 10, low: 0 };

export async function enqueueJob(tx: Tx, { agent, ...job }: NewJob, severity: Severity = 'low'): Promise<void> {
  const { id } = await tx.job.create({ data: { ...job, agentId: agent?.id }, select: { id: true } });
  const priority = KIND_PRIORITY[job.kind] + SEVERITY_PRIORITY[severity];
  // The group lets a runner pass over the jobs whose agent it lacks.
  const group = agent ? { id: agent.kind } : undefined;
  await (await queue()).send(queueOf(job.teamId), { id }, { id, priority, group, db: fromPrisma(tx) });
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
