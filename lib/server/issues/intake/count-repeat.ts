import { announce } from '@/lib/server/platform/bus';
import type { Tx } from '@/lib/server/platform/db';

/** An issue's source has shown the same failure again. */
export async function countRepeat(tx: Tx, teamId: string, issueId: string, commit?: string | null): Promise<void> {
  const data = { count: { increment: 1 }, lastSeenAt: new Date(), commit: commit ?? undefined };
  await tx.source.update({ where: { issueId }, data });
  await announce(tx, teamId, { topic: 'issue', id: issueId });
}
