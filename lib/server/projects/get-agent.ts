import type { Agent, JobAgent } from '@/lib/contracts/agent';
import type { Prices } from '@/lib/domain/investigation/budget';
import { JobBlocked, unsealForJob } from '@/lib/server/runners/job-blocked';
import type { Agent as AgentRow, Prisma } from '../generated/client';
import type { Caller } from '../identity/caller';
import { db, found } from '../platform/db';

const names = { select: { name: true }, orderBy: { name: 'asc' } } as const;

const include = {
  projects: names,
  reviewed: names,
  jobs: { where: { kind: 'test_agent' }, orderBy: { id: 'desc' }, take: 1, include: { runner: true } },
} satisfies Prisma.AgentInclude;

type Row = Prisma.AgentGetPayload<{ include: typeof include }>;

const settingsOf = ({ name, kind, api, model, baseUrl, command, keyVariable, prices }: AgentRow) => ({
  ...{ name, kind, api, model, baseUrl, command, keyVariable },
  prices: prices as unknown as Prices,
});

function viewTest({ jobs: [job], changedAt }: Row): Agent['test'] {
  if (!job || job.state === 'cancelled' || job.queuedAt < changedAt) return null;
  const ending = job.outcome === 'done' ? 'passed' : 'failed';
  return {
    state: job.state === 'queued' ? 'waiting' : job.state === 'running' ? 'running' : ending,
    message: job.summary,
    runner: job.runner?.name ?? null,
    at: (job.endedAt ?? job.queuedAt).toISOString(),
  };
}

const view = (row: Row): Agent => ({
  id: row.id,
  ...settingsOf(row),
  hasKey: row.sealedKey !== null,
  projects: [...new Set([...row.projects, ...row.reviewed].map(({ name }) => name))],
  test: viewTest(row),
});

export const getAgent = async ({ teamId }: Caller, id: string) =>
  view(found(await db().agent.findUnique({ where: { id, teamId }, include }), 'agent'));

export const listAgents = async ({ teamId }: Caller) =>
  (await db().agent.findMany({ where: { teamId }, include, orderBy: { name: 'asc' } })).map(view);

/** The only place where a key leaves the database. */
export async function describeAgent(id: string | null): Promise<JobAgent> {
  const row = id && (await db().agent.findUnique({ where: { id } }));
  if (!row) throw new JobBlocked('The agent for this work has been removed.', 'agent_failed');
  const key = row.sealedKey && unsealForJob(row.sealedKey, `key of ${row.name}`, 'the settings', 'agent_failed');
  return { ...settingsOf(row), key };
}
