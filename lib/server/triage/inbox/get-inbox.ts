import type { Inbox } from '@/lib/contracts/inbox';
import type { NotificationKind } from '@/lib/domain/triage/inbox';
import { stepInOneLine } from '@/lib/domain/workflow/next-step-line';
import { can, type Permission } from '@/lib/domain/identity/permissions';
import { ROLES } from '@/lib/domain/vocabulary';
import type { Prisma } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { personOf } from '@/lib/server/notifications/person';
import { db } from '@/lib/server/platform/db';
import { explainCardWaits } from '@/lib/server/runners/waiting-jobs';
import { awaiting } from '../board/awaiting';
import { boardFields, viewBoardCard, withCards } from '../card';

/** Of each kind, the gravest and then the longest waiting. The rest move up as these are dealt with. */
const SHOWN = 50;
const withCard = { issue: { select: boardFields } };

type Group = Inbox['groups'][number];
type Filter = Prisma.IssueWhereInput;

/** As for notifications: an issue waits for its assignee if they may do what it needs, else for all who may. */
function waitingForMe(caller: Caller, permission: Permission): Filter {
  if (!can(caller.role, permission)) return { id: { in: [] } };
  const { teamId, userId } = personOf(caller);
  const unable = { teamId, role: { in: ROLES.filter((role) => !can(role, permission)) } };
  return { OR: [{ assigneeId: null }, { assigneeId: userId }, { assignee: { memberships: { some: unable } } }] };
}

async function issues(caller: Caller, kind: NotificationKind, filter: Filter): Promise<Group> {
  const where = { ...filter, teamId: caller.teamId };
  const rows = await db().issue.findMany({
    where,
    orderBy: [{ severity: 'asc' }, { id: 'asc' }],
    take: SHOWN,
    select: boardFields,
  });
  const cards = rows.map((row) => viewBoardCard(caller, row));
  await explainCardWaits(caller.teamId, cards);
  const items = cards.map((card) => ({ id: card.id, card, text: stepInOneLine(card.nextStep), at: card.updatedAt }));
  return { kind, items, count: rows.length < SHOWN ? rows.length : await db().issue.count({ where }) };
}

async function mentions(caller: Caller): Promise<Group> {
  const where = { ...personOf(caller), kind: 'mention', readAt: null } as const;
  const rows = await db().notification.findMany({ where, orderBy: { id: 'asc' }, take: SHOWN, include: withCard });
  const items = (await withCards(caller, rows)).map(({ id, card, headline, detail, createdAt }) => ({
    id,
    card,
    text: `${headline}: ${detail}`,
    at: createdAt.toISOString(),
  }));
  return { kind: 'mention', items, count: await db().notification.count({ where }) };
}

async function overdue(caller: Caller): Promise<Group> {
  const { teamId, userId } = personOf(caller);
  const where = {
    ...{ doneAt: null, dueAt: { lt: new Date() }, issue: { teamId } },
    OR: [{ ownerId: userId }, { ownerId: null, issue: { assigneeId: userId } }],
  };
  const rows = await db().followUp.findMany({ where, orderBy: { dueAt: 'asc' }, take: SHOWN, include: withCard });
  const due = await withCards(caller, rows);
  const items = due.map(({ id, card, title, dueAt }) => ({ id, card, text: title, at: dueAt.toISOString() }));
  return { kind: 'overdue', items, count: await db().followUp.count({ where }) };
}

/** Read from how things stand, so it empties as the work is done, by whomever. */
export async function getInbox(caller: Caller): Promise<Inbox> {
  const { userId } = personOf(caller);
  const approvals: Filter = { status: 'awaiting_approval', AND: waitingForMe(caller, 'approve') };
  const questions: Filter = { reporterId: userId, AND: awaiting('reporter') };
  const stuck: Filter = { status: 'needs_human', AND: [awaiting('team'), waitingForMe(caller, 'investigate')] };
  const escalations: Filter = { OR: [stuck, { AND: [awaiting('maintainer'), waitingForMe(caller, 'overrule')] }] };
  // What is open, and in no other group.
  const assignments: Filter = {
    assigneeId: userId,
    OR: [
      { status: { in: ['triage', 'investigating', 'fixing'] } },
      { status: 'fixed', AND: awaiting('team') },
      { status: 'needs_info', OR: [{ reporterId: null }, { reporterId: { not: userId } }] },
    ],
  };
  return {
    groups: await Promise.all([
      issues(caller, 'approval', approvals),
      issues(caller, 'question', questions),
      issues(caller, 'escalation', escalations),
      mentions(caller),
      overdue(caller),
      issues(caller, 'assignment', assignments),
    ]),
  };
}
