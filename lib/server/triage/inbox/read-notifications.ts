import type { Notification, Reading } from '@/lib/contracts/inbox';
import type { Caller } from '@/lib/server/identity/caller';
import { personOf } from '@/lib/server/notifications/person';
import { announce } from '@/lib/server/platform/bus';
import { db } from '@/lib/server/platform/db';
import { pageQuery, toPage, type PageRequest } from '@/lib/server/platform/paging';
import { pick } from '@/lib/server/platform/pick';
import { boardFields, withCards } from '../card';

export async function listNotifications(caller: Caller, query: PageRequest) {
  const { after, window } = pageQuery(query);
  const rows = await db().notification.findMany({
    ...window,
    where: { ...personOf(caller), shown: true, ...after },
    include: { issue: { select: boardFields } },
  });
  return toPage(await withCards(caller, rows), query, (row): Notification => ({
    ...pick(row, 'id', 'kind', 'headline', 'detail', 'card', 'createdAt'),
    read: row.readAt !== null,
  }));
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
