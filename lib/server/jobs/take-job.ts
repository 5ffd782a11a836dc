import type { Job } from '@/lib/contracts/runner-protocol';
import type { Job as JobRow, Runner } from '../generated/client';
import { abilitiesOf } from '../runners/fleet';
import { groupsLeftToOthers } from '../runners/job-groups';
import { together } from '../together';
import { describeJob } from './describe-job';
import { endJob } from './end-job';
import { queue, queueOf } from './queue';
import { startAttempts } from './start-attempts';

interface Wish {
  teamId: string;
  runner: Runner;
}

/** Runners that are alike are fit for the same jobs, so one fetch serves them all. */
const startNext = together<Wish, JobRow | 'ended meanwhile' | null>(
  async (wishes) => {
    const [{ teamId, runner }] = wishes;
    const boss = await queue();
    const ignoreGroups = await groupsLeftToOthers(runner, teamId);
    const leases = await boss.fetch(queueOf(teamId), { ignoreGroups, batchSize: wishes.length });
    const assignments = wishes.flatMap(({ runner }, index) => {
      const lease = leases[index];
      return lease ? [{ id: lease.id, attempt: lease.retryCount + 1, runner }] : [];
    });
    const jobs = assignments.length > 0 ? await startAttempts(teamId, assignments) : [];
    return async (wish) => {
      const lease = leases[wishes.indexOf(wish)];
      if (!lease) return null;
      const job = jobs.find(({ id }) => id === lease.id);
      if (!job) await boss.complete(queueOf(teamId), lease.id);
      return job ?? 'ended meanwhile';
    };
  },
  { gathers: true },
);

/** Starts the team's most urgent job that the runner is fit for. One that cannot be described ends as blocked. */
export async function takeJob(teamId: string, runner: Runner): Promise<Job | null> {
  for (;;) {
    const row = await startNext(JSON.stringify([teamId, abilitiesOf(runner)]), { teamId, runner });
    if (row === null) return null;
    if (row === 'ended meanwhile') continue;
    const job = await describeJob(row);
    if (!('problem' in job)) return job;
    await endJob(row, { type: 'blocked', reason: job.problem, cause: job.cause, runIds: [] });
  }
}
