import type { Runner } from '@/lib/contracts/team-runners';
import { projectCodeOn } from '@/lib/domain/runners/unconfined';
import { pick } from '@/lib/server/platform/pick';
import type { Caller } from '../identity/caller';
import { db } from '../platform/db';
import { fleetOf, onlineSince } from './fleet';
import { jobParts, summaryOf } from './job-summary';

export async function listRunners({ teamId }: Caller): Promise<Runner[]> {
  const runners = await db().runner.findMany({
    where: await fleetOf(teamId),
    orderBy: { name: 'asc' },
    include: { token: true, jobs: { where: { state: 'running' }, orderBy: { id: 'asc' }, include: jobParts } },
  });
  return runners.map(({ token, jobs, ...runner }) => {
    const connected = token !== null && runner.lastSeenAt > onlineSince();
    return {
      ...pick(runner, 'id', 'name', 'version', 'sandbox', 'agents', 'labels', 'lastSeenAt'),
      projectCode: projectCodeOn(runner),
      allowedBy: runner.unconfinedBy,
      online: connected && !runner.diskFull,
      diskFull: connected && runner.diskFull,
      local: Boolean(token?.variable),
      borrowed: runner.teamId !== teamId,
      jobs: jobs.filter((job) => job.teamId === teamId).map(summaryOf),
      otherJobs: jobs.filter((job) => job.teamId !== teamId).length,
    };
  });
}
