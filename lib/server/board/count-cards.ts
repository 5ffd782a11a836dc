import type { CountQuery, Counts } from '@/lib/contracts/board';
import { STATUSES } from '@/lib/domain/vocabulary';
import type { Caller } from '../auth/caller';
import { db } from '../db';
import { boardFields, viewBoardCard } from './card';
import { filterCards } from './filter-cards';

/** With `ids`, this is all that a board needs to show a change to those issues. */
export async function countCards(caller: Caller, { ids, ...filter }: CountQuery): Promise<Counts> {
  const where = await filterCards(caller, filter);
  return db().$transaction(
    async (tx) => {
      const groups = await tx.issue.groupBy({ by: 'status', where, _count: true });
      const rows = ids ? await tx.issue.findMany({ where: { ...where, id: { in: ids } }, select: boardFields }) : [];
      const counts = STATUSES.map((status) => [status, groups.find((group) => group.status === status)?._count ?? 0]);
      return {
        counts: Object.fromEntries(counts) as Counts['counts'],
        cards: rows.map((row) => viewBoardCard(caller, row)),
      };
    },
    { isolationLevel: 'RepeatableRead' },
  );
}
