import type { Job } from '@/lib/contracts/runner-protocol';
import { beyondSample } from '@/lib/contracts/sample-job';
import { jobsFor } from '@/lib/domain/runners/unconfined';
import type { Job as JobRow, Runner } from '@/lib/server/generated/client';
import { db } from '@/lib/server/platform/db';
import { queue } from '@/lib/server/platform/queue';
import { EDITOR_PRIORITY, SAMPLE_PRIORITY } from '@/lib/server/runners/enqueue';
import { isSampleJob } from '@/lib/server/runners/is-sample-job';
import { JobBlocked } from '@/lib/server/runners/job-blocked';
import { groupsLeftToOthers } from '@/lib/server/runners/job-groups';
import { readSampleReport } from '@/lib/server/runners/sample-files';
import { queueOf } from '@/lib/server/runners/team-queue';
import { describeJob } from '../job-inputs/describe-job';
import { endJob } from './end-job';
import { startAttempt } from './start-attempt';

/** A runner as it asks for work. */
export type Claimant = Runner & { editorOnly?: boolean };

/** Null when the queue holds nothing more for this runner. */
async function startNext(teamId: string, runner: Claimant): Promise<JobRow | null> {
  const takesAny = jobsFor(runner) === 'any job';
  if (runner.editorOnly && !takesAny) return null;
  const boss = await queue();
  const ignoreGroups = await groupsLeftToOthers(runner, teamId);
  const priorities = runner.editorOnly
    ? { minPriority: EDITOR_PRIORITY, maxPriority: EDITOR_PRIORITY }
    : { maxPriority: takesAny ? undefined : SAMPLE_PRIORITY };
  for (;;) {
    const [lease] = await boss.fetch(queueOf(teamId), { ignoreGroups, ...priorities });
    if (!lease) return null;
    const job = await startAttempt({ id: lease.id, attempt: lease.retryCount + 1 }, runner);
    if (job) return job;
    await boss.complete(queueOf(teamId), lease.id);
  }
}

const NO_LONGER_THE_SAMPLE =
  'The sample was changed while this job waited, and its runner has no sandbox in which to run other code.';

/** A report or a setting may have changed since the job was queued as the sample's. */
async function describeFor(runner: Runner, row: JobRow): Promise<Job> {
  const job = await describeJob(row);
  if (row.sample && !beyondSample(job, await readSampleReport()) && (await isSampleJob(db(), row))) return job;
  if (jobsFor(runner) !== 'any job') throw new JobBlocked(NO_LONGER_THE_SAMPLE);
  if (row.sample) await db().job.update({ where: { id: row.id }, data: { sample: false } });
  return job;
}

/** Starts the team's most urgent job that the runner is fit for. One that cannot be described ends as blocked. */
export async function takeJob(teamId: string, runner: Claimant): Promise<Job | null> {
  for (;;) {
    const row = await startNext(teamId, runner);
    if (!row) return null;
    try {
      return await describeFor(runner, row);
    } catch (error) {
      if (!(error instanceof JobBlocked)) throw error;
      await endJob(row, { type: 'blocked', reason: error.message, cause: error.cause, runIds: [] });
    }
  }
}
