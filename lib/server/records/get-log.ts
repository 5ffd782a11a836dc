import type { Caller } from '../auth/caller';
import { db, found } from '../db';

const CHUNKS_A_REPLY = 100;

export async function getLog({ teamId }: Caller, jobId: string, after: number) {
  const log = { where: { id: { gt: after } }, orderBy: { id: 'asc' as const }, take: CHUNKS_A_REPLY };
  const { log: chunks } = found(await db().job.findUnique({ where: { id: jobId, teamId }, select: { log } }), 'phase');
  return {
    text: chunks.map(({ text }) => text).join(''),
    cursor: Number(chunks.at(-1)?.id ?? after),
    more: chunks.length === CHUNKS_A_REPLY,
  };
}
