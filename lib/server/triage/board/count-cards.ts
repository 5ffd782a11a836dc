import type { CountQuery, Counts } from '@/lib/contracts/board';
import type { Caller } from '@/lib/server/identity/caller';
import { db } from '@/lib/server/platform/db';
import { explainCardWaits } from '@/lib/server/runners/waiting-jobs';
import { boardFields, viewBoardCard } from './card';
import { filterCards } from './filter-cards';
import { countByStatus } from './tallies';

/** With `ids`, this is all that a board needs to show a change to those issues. */
export async function countCards(caller: Caller, { ids, ...filter }: CountQuery): Promise<Counts> {
  const where = await filterCards(caller, filter);
  const counted = await db().$transaction(
    async (tx) => {
      const counts = await countByStatus(tx, caller.teamId, filter, where);
      const rows = ids ? await tx.issue.findMany({ where: { ...where, id: { in: ids } }, select: boardFields }) : [];
      return { counts, cards: rows.map((row) => viewBoardCard(caller, row)) };
    },
    { isolationLevel: 'RepeatableRead' },
  );
  await explainCardWaits(caller.teamId, counted.cards);
  return counted;
}
