import { z } from 'zod';
import type { CardQuery } from '@/lib/contracts/board';
import { ApiError } from '@/lib/contracts/errors';
import { Id, Timestamp } from '@/lib/contracts/primitives';
import { ORDERS, type Place, type Sort } from '@/lib/domain/board';
import { SEVERITIES, STATUSES } from '@/lib/domain/vocabulary';
import type { Caller } from '@/lib/server/identity/caller';
import { db } from '@/lib/server/platform/db';
import type { Prisma } from '@/lib/server/generated/client';
import { explainCardWaits } from '@/lib/server/runners/waiting-jobs';
import { boardFields, viewBoardCard } from './card';
import { filterCards } from './filter-cards';

interface Keyset {
  orderBy: Prisma.IssueOrderByWithRelationInput[];
  after: (place: Place) => Prisma.IssueWhereInput;
}

const KEYSETS: Record<Sort, Keyset> = {
  newest: { orderBy: [{ id: 'desc' }], after: ({ id }) => ({ id: { lt: id } }) },
  oldest: { orderBy: [{ id: 'asc' }], after: ({ id }) => ({ id: { gt: id } }) },
  updated: {
    orderBy: [{ updatedAt: 'desc' }, { id: 'desc' }],
    after: ({ id, updatedAt }) => ({
      updatedAt: { lte: updatedAt },
      OR: [{ updatedAt: { lt: updatedAt } }, { id: { lt: id } }],
    }),
  },
  severity: {
    orderBy: [{ severity: 'asc' }, { id: 'desc' }],
    after: ({ id, severity }) => ({
      severity: { in: SEVERITIES.slice(SEVERITIES.indexOf(severity)) },
      OR: [{ severity: { not: severity } }, { id: { lt: id } }],
    }),
  },
};

const Cursor = z.tuple([Id, z.enum(SEVERITIES), Timestamp.regex(/^[1-9]/)]);

function placeAt(cursor: string): Place {
  const { data } = Cursor.safeParse(cursor.split('_'));
  if (!data) throw new ApiError('invalid', 'cursor is not one that this API gave.');
  const [id, severity, updatedAt] = data;
  return { id, severity, updatedAt };
}

export async function listCards(caller: Caller, { sort, limit, cursor, status = [...STATUSES], ...filter }: CardQuery) {
  const { orderBy, after } = KEYSETS[sort];
  const AND = [await filterCards(caller, filter), cursor ? after(placeAt(cursor)) : {}];
  // One snapshot, or an issue that moves meanwhile would be read under two statuses or under none.
  const page = await db().$transaction(
    async (tx) => {
      // Each status is in order in its index, so merging their heads spares Postgres sorting all of them.
      const places: Place[] = [];
      for (const one of new Set(status)) {
        const select = { id: true, severity: true, updatedAt: true } as const;
        const head = await tx.issue.findMany({ where: { AND, status: one }, orderBy, take: limit + 1, select });
        places.push(...head.map((row) => ({ ...row, updatedAt: row.updatedAt.toISOString() })));
      }
      const shown = places.sort(ORDERS[sort]).slice(0, limit);
      const rows = await tx.issue.findMany({ where: { id: { in: shown.map(({ id }) => id) } }, select: boardFields });
      const last = shown.at(-1);
      return {
        items: rows.map((row) => viewBoardCard(caller, row)).sort(ORDERS[sort]),
        nextCursor: last && places.length > limit ? `${last.id}_${last.severity}_${last.updatedAt}` : null,
      };
    },
    { isolationLevel: 'RepeatableRead' },
  );
  await explainCardWaits(caller.teamId, page.items);
  return page;
}
