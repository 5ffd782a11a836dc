import { db } from '../platform/db';
import { repeat } from '../platform/repeat';
import { notify } from './notify';

const TICK_MS = 5000;
const ITEMS_A_TICK = 100;

type Overdue = { userId: string; teamId: string; issueId: string; event: string; detail: string };

/** An item with no owner is its issue's assignee's. A new due time is a new event. */
async function notifyOfOverdue(): Promise<void> {
  const items = await db().$queryRaw<Overdue[]>`
    SELECT member."userId", issue."teamId", item."issueId", event, item.title AS detail
    FROM "FollowUp" item
    JOIN "Issue" issue ON issue.id = item."issueId"
    JOIN "Member" member ON member."teamId" = issue."teamId" AND member."userId" = coalesce(item."ownerId", issue."assigneeId")
    CROSS JOIN concat(item.id, ' ', extract(epoch FROM item."dueAt")) AS event
    WHERE item."doneAt" IS NULL AND item."dueAt" < now()
      AND NOT EXISTS (SELECT FROM "Notification" told WHERE told."userId" = member."userId" AND told.event = event.event)
    LIMIT ${ITEMS_A_TICK}`;
  for (const { userId, ...item } of items) {
    const notice = { ...item, kind: 'overdue', actorId: null, headline: 'An action item is overdue' } as const;
    await db().$transaction((tx) => notify(tx, [userId], notice));
  }
}

/** Every copy of the app runs this. The event's unique index keeps them from telling anyone twice. */
export const scheduleOverdueNotices = () => repeat('Looking for overdue action items', TICK_MS, notifyOfOverdue);
