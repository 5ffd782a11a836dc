import { fromPrisma } from 'pg-boss';
import type { AgentKind, JobKind, Severity } from '@/lib/domain/vocabulary';
import type { Prisma } from '../generated/client';
import { announce, EVERY_TEAM } from '../platform/bus';
import type { Tx } from '../platform/db';
import { queue } from '../platform/queue';
import { ACTIVE } from './active';
import { isSampleJob } from './is-sample-job';
import { groupOf } from './job-groups';
import { queueOf } from './team-queue';

interface NewJob {
  teamId: string;
  projectId?: string;
  issueId?: string;
  optionId?: string | null;
  kind: JobKind;
  agent?: { id: string; kind: AgentKind } | null;
  input?: Prisma.InputJsonValue;
}

/** Of a run in the editor, and of the reproducer made there. No other job has it, so a busy runner can fetch just these. */
export const EDITOR_PRIORITY = 101;

/** A hotfix goes first, then short jobs that someone is watching, then the more severe issue, then the one that is further along. */
const KIND_PRIORITY: Record<Exclude<JobKind, 'editor'>, number> = {
  inspect: 100,
  test_agent: 100,
  ship: 100,
  fetch: 100,
  ship_port: 100,
  experiment: 5,
  review: 4,
  port: 3,
  verify: 2,
  prove: 3,
  write: 2,
  propose: 2,
  diagnose: 1,
  reproduce: 0,
  assess: 0,
  document: 0,
  recheck: -1,
  watch: -1,
  crosscheck: -2,
};

const URGENCY_PRIORITY: Record<Severity | 'hotfix', number> = {
  hotfix: 110,
  critical: 30,
  high: 20,
  medium: 10,
  low: 0,
};

/** The sample's jobs come after all others, so a fetch up to this priority gives none but them. */
export const SAMPLE_PRIORITY = -1000;
const ABOVE_EVERY_PRIORITY = 500;

async function priorityOf(tx: Tx, { kind, issueId: id }: NewJob, urgency: Severity | 'hotfix'): Promise<number> {
  const issue = kind === 'reproduce' && id && (await tx.issue.findUnique({ where: { id }, select: { example: true } }));
  if (kind === 'editor' || (issue && issue.example)) return EDITOR_PRIORITY;
  return KIND_PRIORITY[kind] + URGENCY_PRIORITY[urgency];
}

/** Gives the job's id. */
export async function enqueueJob(
  tx: Tx,
  { agent, ...job }: NewJob,
  urgency: Severity | 'hotfix' = 'low',
): Promise<string> {
  const agentKind = agent?.kind ?? null;
  const data = { ...job, agentKind, agentId: agent?.id };
  const sample = await isSampleJob(tx, data);
  const { id } = await tx.job.create({ data: { ...data, sample }, select: { id: true } });
  const band = sample ? SAMPLE_PRIORITY - ABOVE_EVERY_PRIORITY : 0;
  const priority = band + (await priorityOf(tx, job, urgency));
  // The group lets a runner pass over the jobs that it is not fit for.
  const group = { id: groupOf(agentKind, job.projectId) };
  await (await queue()).send(queueOf(job.teamId), { id }, { id, priority, group, db: fromPrisma(tx) });
  await announce(tx, job.teamId, { topic: 'job', id });
  await announce(tx, EVERY_TEAM, { topic: 'job', id });
  return id;
}

/** Cancels those that are queued or running. A runner that holds one hears of it in the reply to its next heartbeat. */
export async function cancelJobs(tx: Tx, teamId: string, among: Prisma.JobWhereInput): Promise<void> {
  const jobs = await tx.job.updateManyAndReturn({
    where: { ...among, teamId, ...ACTIVE },
    data: { state: 'cancelled', summary: null, endedAt: new Date() },
    select: { id: true },
  });
  const ids = jobs.map(({ id }) => id);
  if (ids.length > 0) await (await queue()).cancel(queueOf(teamId), ids, { db: fromPrisma(tx) });
}
