import { db } from '@/lib/server/platform/db';
import { repeat } from '@/lib/server/platform/repeat';

const DEFAULT_DAYS = 365;
const TICK_MS = 10_000;
const CHUNKS_A_TICK = 2000;

/** Chunks are numbered in the order of time, so the logs that are due are among the first. Runs keep their output. */
async function pruneLogs(days: number): Promise<void> {
  await db().$executeRaw`
    DELETE FROM "LogChunk" WHERE "jobId" IN (
      SELECT job.id FROM (SELECT "jobId" FROM "LogChunk" ORDER BY id LIMIT ${CHUNKS_A_TICK}) oldest
      JOIN "Job" job ON job.id = oldest."jobId"
      WHERE job."endedAt" < now() - make_interval(days => least(${days}::int, 100000)))`;
}

export function scheduleLogPruning(): void {
  const days = Number(process.env.INQUEST_LOG_DAYS || DEFAULT_DAYS);
  if (days > 0) repeat('Removing old logs', TICK_MS, () => pruneLogs(days));
}
