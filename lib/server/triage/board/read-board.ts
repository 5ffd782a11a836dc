import { z } from 'zod';
import type { Card, CardFilter, CardQuery, CountQuery, Counts } from '@/lib/contracts/board';
import { IssueCard } from '@/lib/contracts/issue';
import { Id, Timestamp } from '@/lib/contracts/primitives';
import { ORDERS, type SortKeys, type Sort } from '@/lib/domain/triage/board';
import { SEVERITIES, STATUSES, type Status } from '@/lib/domain/vocabulary';
import type { Prisma } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { db, type Tx } from '@/lib/server/platform/db';
import { badCursor } from '@/lib/server/platform/paging';
import { explainCardWaits } from '@/lib/server/runners/waiting-jobs';
import { boardFields, viewBoardCard } from '../card';
import { filterCards } from './filter-cards';
import { countByStatus } from './tallies';

interface Keyset {
  orderBy: Prisma.IssueOrderByWithRelationInput[];
  after: (place: SortKeys) => Prisma.IssueWhereInput;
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

function placeAt(cursor: string): SortKeys {
  const { data } = Cursor.safeParse(cursor.split('_'));
  if (!data) throw badCursor();
  const [id, severity, updatedAt] = data;
  return { id, severity, updatedAt };
}

/** Reads from one snapshot, or an issue that moves meanwhile would show under two statuses or under none. */
async function readBoard<Result extends { cards: Card[] }>(
  caller: Caller,
  filter: CardFilter,
  read: (tx: Tx, where: Prisma.IssueWhereInput) => Promise<Result>,
): Promise<Result> {
  const where = await filterCards(caller, filter);
  const result = await db().$transaction((tx) => read(tx, where), { isolationLevel: 'RepeatableRead' });
  await explainCardWaits(caller.teamId, result.cards);
  return result;
}

const readCards = async (tx: Tx, caller: Caller, where: Prisma.IssueWhereInput) =>
  (await tx.issue.findMany({ where, select: boardFields })).map((row) => viewBoardCard(caller, row));

type PageQuery = Pick<CardQuery, 'sort' | 'limit' | 'cursor'> & { status: readonly Status[] };

async function readPage(tx: Tx, caller: Caller, where: Prisma.IssueWhereInput, query: PageQuery) {
  const { sort, limit, cursor, status } = query;
  const { orderBy, after } = KEYSETS[sort];
  const AND = [where, cursor ? after(placeAt(cursor)) : {}];
  // Each status is in order in its index, so merging their heads spares Postgres sorting all of them.
  const places: SortKeys[] = [];
  for (const one of new Set(status)) {
    const select = { id: true, severity: true, updatedAt: true } as const;
    const head = await tx.issue.findMany({ where: { AND, status: one }, orderBy, take: limit + 1, select });
    places.push(...head.map((row) => ({ ...row, updatedAt: row.updatedAt.toISOString() })));
  }
  const shown = places.sort(ORDERS[sort]).slice(0, limit);
  const cards = await readCards(tx, caller, { id: { in: shown.map(({ id }) => id) } });
  const last = shown.at(-1);
  return {
    cards: cards.sort(ORDERS[sort]),
    nextCursor: last && places.length > limit ? `${last.id}_${last.severity}_${last.updatedAt}` : null,
  };
}

export async function listCards(caller: Caller, { sort, limit, cursor, status = [...STATUSES], ...filter }: CardQuery) {
  const { cards, nextCursor } = await readBoard(caller, filter, (tx, where) =>
    readPage(tx, caller, where, { sort, limit, cursor, status }),
  );
  return { items: cards, nextCursor };
}

/** With `ids`, this is all that a board needs to show a change to those issues. */
export const countCards = (caller: Caller, { ids, ...filter }: CountQuery): Promise<Counts> =>
  readBoard(caller, filter, async (tx, where) => ({
    counts: await countByStatus(tx, caller.teamId, filter, where),
    cards: ids ? await readCards(tx, caller, { ...where, id: { in: ids } }) : [],
  }));

/** The count and the newest cards of each status. */
export async function getBoard(
  caller: Caller,
  { q, projectId, limit }: { q?: string; projectId?: string; limit: number },
) {
  const filter = { q, project: projectId ? [projectId] : undefined };
  const { counts, cards } = await readBoard(caller, filter, async (tx, where) => {
    const counts = await countByStatus(tx, caller.teamId, filter, where);
    const cards: Card[] = [];
    for (const status of STATUSES.filter((status) => counts[status] > 0))
      cards.push(...(await readPage(tx, caller, where, { sort: 'newest', limit, status: [status] })).cards);
    return { counts, cards };
  });
  const cardsOf = (status: Status) =>
    cards.filter((card) => card.status === status).map((card) => IssueCard.parse(card));
  return { columns: STATUSES.map((status) => ({ status, count: counts[status], cards: cardsOf(status) })) };
}
