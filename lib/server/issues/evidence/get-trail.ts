import type { TrailEntry } from '@/lib/contracts/issue';
import type { Caller } from '@/lib/server/identity/caller';
import { db, found } from '@/lib/server/platform/db';
import { runFinder, runSummaryFields } from './run-summary';

export async function getTrail({ teamId }: Pick<Caller, 'teamId'>, issueId: string): Promise<TrailEntry[]> {
  const issue = await db().issue.findUnique({
    where: { id: issueId, teamId },
    select: { trail: { orderBy: { id: 'asc' } }, jobs: { select: { runs: { select: runSummaryFields } } } },
  });
  const { trail, jobs } = found(issue, 'issue');
  const runs = runFinder(jobs.flatMap((job) => job.runs));
  return trail.map(({ id, at, actor, check, finding, mark, runIds }) => ({
    ...{ actor, check, finding, mark },
    id: String(id),
    at: at.toISOString(),
    runs: runs(runIds),
  }));
}
