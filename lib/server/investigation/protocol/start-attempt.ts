import type { Job, Runner } from '@/lib/server/generated/client';
import { db, type Tx } from '@/lib/server/platform/db';
import { ACTIVE } from '@/lib/server/runners/active';
import { announceJob, type Attempt } from '@/lib/server/runners/hold-job';
import { ATTEMPTS } from '@/lib/server/runners/team-queue';

/** An earlier attempt's runs and log stay; its findings do not. */
async function clearEarlierAttempt(tx: Tx, { id, attempt }: Job): Promise<void> {
  const ofJob = { where: { jobId: id } };
  await tx.probe.deleteMany(ofJob);
  await tx.suspect.deleteMany(ofJob);
  await tx.hypothesis.deleteMany(ofJob);
  await tx.check.deleteMany(ofJob);
  const text = `\nThe last attempt did not finish. This is attempt ${attempt} of ${ATTEMPTS}.\n`;
  await tx.logChunk.create({ data: { jobId: id, text } });
}

/** Gives the job to the runner. Null if it has ended since it was fetched from the queue. */
export function startAttempt({ id, attempt }: Attempt, runner: Runner): Promise<Job | null> {
  return db().$transaction(async (tx) => {
    const [job] = await tx.job.updateManyAndReturn({
      where: { id, ...ACTIVE },
      data: {
        ...{ state: 'running', attempt, runnerId: runner.id, sandbox: runner.sandbox },
        ...{ events: 0, logSize: 0, summary: null, startedAt: new Date() },
      },
    });
    if (!job) return null;
    if (attempt > 1) await clearEarlierAttempt(tx, job);
    await announceJob(tx, job);
    return job;
  });
}
