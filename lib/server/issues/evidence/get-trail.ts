import type { TrailEntry } from '@/lib/contracts/issue';
import type { Caller } from '@/lib/server/identity/caller';
import { db, found } from '@/lib/server/platform/db';
import { pick } from '@/lib/server/platform/pick';
import { runFinder, withoutBulk } from './run-summary';

export async function getTrail({ teamId }: Pick<Caller, 'teamId'>, issueId: string): Promise<TrailEntry[]> {
  const issue = await db().issue.findUnique({
    where: { id: issueId, teamId },
    select: { trail: { orderBy: { id: 'asc' } }, jobs: { select: { runs: withoutBulk } } },
  });
  const { trail, jobs } = found(issue, 'issue');
  const runs = runFinder(jobs.flatMap((job) => job.runs));
  return trail.map(({ id, runIds, ...entry }) => ({
    id: String(id),
    ...pick(entry, 'at', 'actor', 'check', 'finding', 'mark'),
    runs: runs(runIds),
  }));
}
