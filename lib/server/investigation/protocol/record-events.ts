import { ApiError } from '@/lib/contracts/errors';
import type { JobEvent } from '@/lib/contracts/runner-protocol';
import { LIMITS } from '@/lib/domain/defaults';
import type { Caller } from '@/lib/server/identity/caller';
import { announce } from '@/lib/server/platform/bus';
import { db } from '@/lib/server/platform/db';
import { announceJob, holdJob, staleAttempt, type Attempt } from '@/lib/server/runners/hold-job';
import { storeFinding } from '../job-results/store-finding';

const LOG_FULL = `\nThe log ends here, at its limit of ${LIMITS.jobLog / 2 ** 20} MB. Each run still has its own output.\n`;

/** What fits of `text` in a log that holds `size` characters, with a notice where it is cut. */
function fitLog(text: string, size: number): string {
  const room = LIMITS.jobLog - size;
  if (room < 0) return '';
  return text.length <= room ? text : text.slice(0, room).toWellFormed() + LOG_FULL;
}

export async function recordEvents(
  { teamId }: Caller,
  { from, events, ...attempt }: Attempt & { from: number; events: JobEvent[] },
): Promise<void> {
  await db().$transaction(async (tx) => {
    const job = await holdJob(tx, teamId, attempt);
    if (from > job.events) throw new ApiError('conflict', `Event ${job.events} must come before event ${from}.`);
    const fresh = events.slice(job.events - from);
    if (fresh.length === 0) return;
    if (job.state !== 'running') throw staleAttempt();

    let log = '';
    let { summary } = job;
    for (const event of fresh) {
      if (event.type === 'log') log += event.text;
      else if (event.type === 'progress') summary = event.text;
      else await storeFinding(tx, job, event);
    }
    const text = fitLog(log, job.logSize);
    await tx.job.update({
      where: { id: job.id },
      data: { summary, events: job.events + fresh.length, logSize: job.logSize + text.length },
    });
    if (text) {
      // Prisma's own insert would copy the text several times, and read it back.
      await tx.$executeRaw`INSERT INTO "LogChunk" ("jobId", text) VALUES (${job.id}::uuid, ${text})`;
      await announce(tx, teamId, { topic: 'log', id: job.id });
    }
    if (fresh.some(({ type }) => type !== 'log' && type !== 'run')) await announceJob(tx, job);
  });
}
