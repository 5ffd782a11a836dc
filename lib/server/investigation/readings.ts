import type { Reading } from '@/lib/domain/vocabulary';
import type { Tx } from '../platform/db';

/** What the named runs of an issue said about its bug. A run that was never recorded says nothing. */
export async function readingsOf(
  tx: Tx,
  issueId: string | null,
  runIds: string[],
  commit?: string,
): Promise<Reading[]> {
  if (runIds.length === 0 || !issueId) return [];
  const runs = await tx.run.findMany({
    where: { id: { in: runIds }, commit, job: { issueId } },
    select: { reading: true },
  });
  return runs.flatMap(({ reading }) => reading ?? []);
}
