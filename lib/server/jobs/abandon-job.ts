import { db } from '../db';
import { ACTIVE } from './active';
import { endJob } from './finish-job';
import { ABANDONED, ATTEMPTS, queue } from './queue';

/** A job that has used up its attempts ends as blocked, so that its issue shows a reason and offers a retry. */
async function abandonJob(id: string): Promise<void> {
  const job = await db().job.findUnique({ where: { id, ...ACTIVE } });
  if (!job) return;
  const cause = job.state === 'queued' && job.summary ? job.summary : 'Its runner stopped answering.';
  await endJob(job, { type: 'blocked', reason: `The job was tried ${ATTEMPTS} times. ${cause}`, runIds: [] });
}

export async function watchAbandonedJobs(): Promise<void> {
  const boss = await queue();
  await boss.work<{ id: string }>(ABANDONED, async (letters) => {
    for (const { data } of letters) await abandonJob(data.id);
  });
}
