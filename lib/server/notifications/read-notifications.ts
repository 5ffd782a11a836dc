import type { Notification, Reading } from '@/lib/contracts/inbox';
import type { Caller } from '../auth/caller';
import { boardFields, viewBoardCard } from '../board/card';
import { db } from '../db';
import { announce } from '../live/bus';
import { pageQuery, toPage, type PageRequest } from '../paging';
import { explainCardWaits } from '../runners/waiting-jobs';
import { personOf } from './person';

export async function listNotifications(caller: Caller, query: PageRequest) {
  const { after, window } = pageQuery(query);
  const rows = await db().notification.findMany({
    ...window,
    where: { ...personOf(caller), shown: true, ...after },
    include: { issue: { select: boardFields } },
  });
  const page = toPage(rows, query, ({ id, kind, headline, detail, issue, readAt, createdAt }): Notification => ({
    ...{ id, kind, headline, detail },
    card: viewBoardCard(caller, issue),
    read: readAt !== null,
    createdAt: createdAt.toISOString(),
  }));
  await explainCardWaits(
    caller.teamId,
    page.items.map(({ card }) => card),
  );
  return page;
}

export const countUnread = async (caller: Caller) => ({
  count: await db().notification.count({ where: { ...personOf(caller), shown: true, readAt: null } }),
});

export async function markRead(caller: Caller, reading: Reading): Promise<void> {
  const person = personOf(caller);
  const which = 'ids' in reading ? { id: { in: reading.ids } } : 'issueId' in reading ? reading : {};
  const { count } = await db().notification.updateMany({
    where: { ...person, ...which, readAt: null },
    data: { readAt: new Date() },
  });
  if (count > 0) await announce(db(), person.teamId, { topic: 'inbox', id: person.userId });
}
