import type { CardFilter } from '@/lib/contracts/board';
import { STATUSES, type Status } from '@/lib/domain/vocabulary';
import type { Prisma } from '@/lib/server/generated/client';
import { db, idsAmong, type Tx } from '@/lib/server/platform/db';
import { repeat } from '@/lib/server/platform/repeat';

const FOLD_MS = 10_000;

/** The part of a filter that issues and their tallies have in common. */
export const tallied = (teamId: string, { project, status, severity, lane }: CardFilter) => ({
  teamId,
  projectId: project && { in: idsAmong(project) },
  status: status && { in: status },
  severity: severity && { in: severity },
  lane: lane && { in: lane },
});

/** How many issues of each status pass `filter`, which `where` spells out. The tallies answer without reading one. */
export async function countByStatus(tx: Tx, teamId: string, filter: CardFilter, where: Prisma.IssueWhereInput) {
  const counts = Object.fromEntries(STATUSES.map((status) => [status, 0])) as Record<Status, number>;
  if (filter.q || filter.assignee || filter.label || filter.awaited) {
    for (const { status, _count } of await tx.issue.groupBy({ by: 'status', where, _count: true }))
      counts[status] = _count;
  } else {
    const sums = await tx.issueTally.groupBy({ by: 'status', where: tallied(teamId, filter), _sum: { change: true } });
    for (const { status, _sum } of sums) counts[status] = _sum.change ?? 0;
  }
  return counts;
}

export const foldTallies = () => repeat('Folding the tallies', FOLD_MS, () => db().$executeRaw`SELECT fold_tallies()`);
