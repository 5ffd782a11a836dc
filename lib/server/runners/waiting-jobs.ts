import type { Issue, IssueCard } from '@/lib/contracts/issue';
import type { Queue } from '@/lib/contracts/team-runners';
import { obstacleTo, whyUnserved, type Demands } from '@/lib/domain/runners/runner-fit';
import { BACKGROUND_CHECKS } from '@/lib/domain/vocabulary';
import type { Caller } from '../identity/caller';
import { db } from '../platform/db';
import { connectedTo } from './fleet';
import { jobParts, summaryOf, type JobWithParts } from './job-summary';

const SHOWN = 100;
const NO_RUNNER = 'Waiting for a runner';

const demandsOf = (job: JobWithParts): Demands => ({
  labels: job.project?.runnerLabels ?? [],
  agent: job.agentKind,
  sample: job.sample,
});

/** Why no online runner will take a job, or null if one will. */
export const whyWaiting = async (job: JobWithParts) => whyUnserved(demandsOf(job), await connectedTo(job.teamId));

export async function getQueue({ teamId }: Caller): Promise<Queue> {
  const where = { teamId, state: 'queued' } as const;
  const [total, jobs, fleet] = await Promise.all([
    db().job.count({ where }),
    db().job.findMany({ where, orderBy: { id: 'asc' }, take: SHOWN, include: jobParts }),
    connectedTo(teamId),
  ]);
  return { total, items: jobs.map((job) => ({ ...summaryOf(job), noRunner: whyUnserved(demandsOf(job), fleet) })) };
}

/** By issue: why no runner will take a job that it waits for. */
async function obstaclesOf(teamId: string, issues: { id: string }[]) {
  const obstacles = new Map<string | null, NonNullable<ReturnType<typeof obstacleTo>>>();
  if (issues.length === 0) return obstacles;
  const issueId = { in: issues.map(({ id }) => id) };
  const [jobs, fleet] = await Promise.all([
    db().job.findMany({
      where: { issueId, state: 'queued', kind: { notIn: [...BACKGROUND_CHECKS] } },
      include: jobParts,
    }),
    connectedTo(teamId),
  ]);
  for (const job of jobs) {
    const obstacle = obstacleTo(demandsOf(job), fleet);
    if (obstacle) obstacles.set(job.issueId, obstacle);
  }
  return obstacles;
}

const hasPhase = ({ phases }: Issue, wanted: string) => phases.some(({ state }) => state === wanted);

/** Says on each issue that waits for a job why no runner will take it, if none will, and what would help. */
export async function explainWaits(teamId: string, issues: Issue[]): Promise<void> {
  const waiting = issues.filter((issue) => hasPhase(issue, 'queued'));
  const obstacles = await obstaclesOf(teamId, waiting);
  for (const issue of waiting) {
    const { nextStep } = issue;
    nextStep.noRunner = obstacles.get(issue.id)?.join(' ') ?? null;
    if (nextStep.noRunner && nextStep.waitingFor === 'runner' && !hasPhase(issue, 'running'))
      nextStep.headline = NO_RUNNER;
  }
}

/** The same for cards, which have room only for the reason. */
export async function explainCardWaits(teamId: string, cards: IssueCard[]): Promise<void> {
  const waiting = cards.filter(({ queued }) => queued);
  const obstacles = await obstaclesOf(teamId, waiting);
  for (const { id, nextStep } of waiting) {
    nextStep.noRunner = obstacles.get(id)?.[0] ?? null;
    if (nextStep.waitingFor === 'runner')
      nextStep.headline = nextStep.noRunner ? NO_RUNNER : 'Waiting for a free runner';
  }
}
