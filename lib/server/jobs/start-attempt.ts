import { db } from '../db';
import type { Job, Runner } from '../generated/client';
import { ACTIVE } from './active';
import { announceJob, type Attempt } from './hold-job';
import { ATTEMPTS } from './queue';

/** Gives a job to a runner, unless it ended meanwhile. An earlier attempt's runs and log stay; its findings do not. */
export function startAttempt(runner: Runner, { id, attempt }: Attempt): Promise<Job | null> {
  return db().$transaction(async (tx) => {
    const [job] = await tx.job.updateManyAndReturn({
      where: { id, ...ACTIVE },
      data: {
        state: 'running',
        attempt,
        events: 0,
        logSize: 0,
        summary: null,
        runnerId: runner.id,
        sandbox: runner.sandbox,
        startedAt: new Date(),
      },
    });
    if (!job) return null;
    if (attempt > 1) {
      const ofJob = { where: { jobId: id } };
      await tx.probe.deleteMany(ofJob);
      await tx.suspect.deleteMany(ofJob);
      await tx.hypothesis.deleteMany(ofJob);
      await tx.check.deleteMany(ofJob);
      const text = `\nThe last attempt did not finish. This is attempt ${attempt} of ${ATTEMPTS}.\n`;
      await tx.logChunk.create({ data: { jobId: id, text } });
    }
    await announceJob(tx, job);
    return job;
  });
}
