import type { Issue } from '@/lib/contracts/issue';
import type { Queue } from '@/lib/contracts/team-runners';
import { NEEDS, whyUnserved, type Fleet } from '@/lib/domain/runner-fit';
import { LOOKOUTS } from '@/lib/domain/vocabulary';
import type { Caller } from '../auth/caller';
import { db } from '../db';
import { connectedTo } from './fleet';
import { jobParts, summaryOf, type JobWithParts } from './job-summary';

const SHOWN = 100;

const obstacleTo = (job: JobWithParts, fleet: Fleet) =>
  whyUnserved(
    { labels: job.project?.runnerLabels ?? [], need: NEEDS.find((need) => need === job.need) ?? null },
    fleet,
  );

export async function getQueue({ teamId }: Caller): Promise<Queue> {
  const where = { teamId, state: 'queued' } as const;
  const [total, jobs, fleet] = await Promise.all([
    db().job.count({ where }),
    db().job.findMany({ where, orderBy: { id: 'asc' }, take: SHOWN, include: jobParts }),
    connectedTo(teamId),
  ]);
  return { total, items: jobs.map((job) => ({ ...summaryOf(job), noRunner: obstacleTo(job, fleet) })) };
}

/** Says on each issue that waits for a job why no runner will take it, if none will. */
export async function explainWaits(teamId: string, issues: Issue[]): Promise<void> {
  const waiting = issues.filter(({ phases }) => phases.some(({ state }) => state === 'queued'));
  if (waiting.length === 0) return;
  const issueId = { in: waiting.map(({ id }) => id) };
  const [jobs, fleet] = await Promise.all([
    db().job.findMany({ where: { issueId, state: 'queued', kind: { notIn: [...LOOKOUTS] } }, include: jobParts }),
    connectedTo(teamId),
  ]);
  for (const { id, nextStep } of waiting) {
    const own = jobs.filter((job) => job.issueId === id);
    nextStep.noRunner = own.map((job) => obstacleTo(job, fleet)).find(Boolean) ?? null;
  }
}
