import { compareFixes } from '@/lib/domain/patch/same-fix';
import type { Tx } from '@/lib/server/platform/db';

/**
 * What is held against a fix follows it into a new option, whoever offers it and even after a reset. An option that has
 * `decided` and no `decision` is one whose change was rejected before.
 */
export async function inheritMarks(tx: Tx, issueId: string, patch: string) {
  const marked = await tx.option.findMany({
    where: { issueId, OR: [{ decision: 'rejected' }, { stopgap: { not: null } }] },
    orderBy: { id: 'desc' },
    select: { patch: true, decision: true, decided: true, stopgap: true },
  });
  const twins = marked.filter((option) => compareFixes(patch, option.patch) !== 'different');
  return {
    decided: twins.find(({ decision }) => decision === 'rejected')?.decided ?? undefined,
    stopgap: twins.find(({ stopgap }) => stopgap)?.stopgap,
  };
}
