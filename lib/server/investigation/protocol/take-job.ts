import type { Job } from '@/lib/contracts/runner-protocol';
import { beyondSample } from '@/lib/contracts/sample-job';
import { jobsFor } from '@/lib/domain/unconfined';
import { db } from '@/lib/server/platform/db';
import type { Job as JobRow, Runner } from '@/lib/server/generated/client';
import { abilitiesOf } from '@/lib/server/runners/fleet';
import { groupsLeftToOthers } from '@/lib/server/runners/job-groups';
import { isSampleJob } from '@/lib/server/runners/is-sample-job';
import { readSampleReport } from '@/lib/server/runners/sample-files';
import { together } from '@/lib/server/platform/together';
import { describeJob } from '../job-inputs/describe-job';
import type { Described } from '@/lib/server/runners/described';
import { endJob } from './end-job';
import { SAMPLE_PRIORITY } from '@/lib/server/runners/enqueue';
import { queue, queueOf } from '@/lib/server/runners/team-queue';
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
    const maxPriority = jobsFor(runner) === 'any job' ? undefined : SAMPLE_PRIORITY;
    const leases = await boss.fetch(queueOf(teamId), { ignoreGroups, maxPriority, batchSize: wishes.length });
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

const NO_LONGER_THE_SAMPLE = {
  problem: 'The sample was changed while this job waited, and its runner has no sandbox in which to run other code.',
};

/** A report or a setting may have changed since the job was queued as the sample's. */
async function describeFor(runner: Runner, row: JobRow): Promise<Described<Job>> {
  const job = await describeJob(row);
  if ('problem' in job) return job;
  if (row.sample && !beyondSample(job, await readSampleReport()) && (await isSampleJob(db(), row))) return job;
  if (jobsFor(runner) !== 'any job') return NO_LONGER_THE_SAMPLE;
  if (row.sample) await db().job.update({ where: { id: row.id }, data: { sample: false } });
  return job;
}

/** Starts the team's most urgent job that the runner is fit for. One that cannot be described ends as blocked. */
export async function takeJob(teamId: string, runner: Runner): Promise<Job | null> {
  if (jobsFor(runner) === 'no job') return null;
  for (;;) {
    const row = await startNext(JSON.stringify([teamId, abilitiesOf(runner)]), { teamId, runner });
    if (row === null) return null;
    if (row === 'ended meanwhile') continue;
    const job = await describeFor(runner, row);
    if (!('problem' in job)) return job;
    await endJob(row, { type: 'blocked', reason: job.problem, cause: job.cause, runIds: [] });
  }
}
