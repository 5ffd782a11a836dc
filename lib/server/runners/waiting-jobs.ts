import type { Issue } from '@/lib/contracts/issue';
import type { Queue } from '@/lib/contracts/team-runners';
import { NEEDS, whyUnserved, type Abilities } from '@/lib/domain/runner-fit';
import { LOOKOUTS } from '@/lib/domain/vocabulary';
import type { Caller } from '../auth/caller';
import { db } from '../db';
import { onlineFor } from './fleet';
import { jobParts, summaryOf, type JobWithParts } from './job-summary';

const SHOWN = 100;

const obstacleTo = (job: JobWithParts, online: Abilities[]) =>
  whyUnserved(
    { labels: job.project?.runnerLabels ?? [], need: NEEDS.find((need) => need === job.need) ?? null },
    online,
  );

export async function getQueue({ teamId }: Caller): Promise<Queue> {
  const where = { teamId, state: 'queued' } as const;
  const [total, jobs, online] = await Promise.all([
    db().job.count({ where }),
    db().job.findMany({ where, orderBy: { id: 'asc' }, take: SHOWN, include: jobParts }),
    onlineFor(teamId),
  ]);
  return { total, items: jobs.map((job) => ({ ...summaryOf(job), noRunner: obstacleTo(job, online) })) };
}

/** Says on each issue that waits for a job why no runner will take it, if none will. */
export async function explainWaits(teamId: string, issues: Issue[]): Promise<void> {
  const waiting = issues.filter(({ phases }) => phases.some(({ state }) => state === 'queued'));
  if (waiting.length === 0) return;
  const issueId = { in: waiting.map(({ id }) => id) };
  const [jobs, online] = await Promise.all([
    db().job.findMany({ where: { issueId, state: 'queued', kind: { notIn: [...LOOKOUTS] } }, include: jobParts }),
    onlineFor(teamId),
  ]);
  for (const { id, nextStep } of waiting) {
    const own = jobs.filter((job) => job.issueId === id);
    nextStep.noRunner = own.map((job) => obstacleTo(job, online)).find(Boolean) ?? null;
  }
}
