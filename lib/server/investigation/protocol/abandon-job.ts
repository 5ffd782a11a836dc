import { count } from '@/lib/domain/text/words';
import type { Job } from '@/lib/server/generated/client';
import { db } from '@/lib/server/platform/db';
import { diskWasFullSince } from '@/lib/server/platform/explain-failure';
import { queue } from '@/lib/server/platform/queue';
import { repeat } from '@/lib/server/platform/repeat';
import { ACTIVE } from '@/lib/server/runners/active';
import { ABANDONED, queueOf } from '@/lib/server/runners/team-queue';
import { endJob } from './end-job';

const STRANDED_TICK_MS = 15_000;

function whyLost({ state, summary, startedAt, queuedAt }: Job): string {
  if (state === 'queued' && summary) return summary;
  return diskWasFullSince(startedAt ?? queuedAt) ? 'The server’s disk was full.' : 'Its runner stopped answering.';
}

/** A job that has used up its attempts ends as blocked, so that its issue shows a reason and offers a retry. */
async function abandonJob(id: string): Promise<void> {
  const job = await db().job.findUnique({ where: { id, ...ACTIVE } });
  if (!job) return;
  const reason =
    job.attempt > 0 ? `The job was tried ${count(job.attempt, 'time')}. ${whyLost(job)}` : 'The queue lost the job.';
  await endJob(job, { type: 'blocked', reason, runIds: [] });
}

/** A dead letter can itself be lost, if the database fails each time that it is read. Then nothing else would end the job. */
async function abandonStrandedJobs(): Promise<void> {
  const stranded = await db().$queryRaw<{ id: string }[]>`
    SELECT id FROM "Job" job
    WHERE state IN ('queued', 'running') AND NOT EXISTS (
      SELECT FROM pgboss.job held WHERE held.name = ${queueOf('')} || job."teamId" AND held.id = job.id AND held.state < 'completed')`;
  for (const { id } of stranded) await abandonJob(id);
}

export async function watchAbandonedJobs(): Promise<void> {
  repeat('Looking for stranded jobs', STRANDED_TICK_MS, abandonStrandedJobs);
  const boss = await queue();
  await boss.createQueue(ABANDONED);
  await boss.work<{ id: string }>(ABANDONED, async (deadLetters) => {
    for (const { data } of deadLetters) await abandonJob(data.id);
  });
}
