import type { Caller } from '@/lib/server/identity/caller';
import { db, found } from '@/lib/server/platform/db';

const CHUNKS_A_REPLY = 100;
const REMOVED = 'This log was removed for its age. Each run still has its own output.\n';

export async function getLog({ teamId }: Caller, jobId: string, after: number) {
  const log = { where: { id: { gt: after } }, orderBy: { id: 'asc' as const }, take: CHUNKS_A_REPLY };
  const job = await db().job.findUnique({
    where: { id: jobId, teamId },
    select: { log, logSize: true, endedAt: true },
  });
  const { log: chunks, logSize, endedAt } = found(job, 'phase');
  if (after === 0 && chunks.length === 0 && logSize > 0 && endedAt) return { text: REMOVED, cursor: 1, more: false };
  return {
    text: chunks.map(({ text }) => text).join(''),
    cursor: Number(chunks.at(-1)?.id ?? after),
    more: chunks.length === CHUNKS_A_REPLY,
  };
}
