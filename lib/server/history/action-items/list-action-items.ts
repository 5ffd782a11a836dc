import type { ActionItem, ActionItemFilter } from '@/lib/contracts/incident';
import { Id, Timestamp } from '@/lib/contracts/primitives';
import type { Prisma } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { filterIssues, searchWords } from '@/lib/server/issues/search/filter-issues';
import { containing, db, idsAmong } from '@/lib/server/platform/db';
import { badCursor, type PageRequest } from '@/lib/server/platform/paging';
import { pick } from '@/lib/server/platform/pick';

export const actionItemParts = {
  owner: { select: { id: true, name: true } },
  issue: {
    select: { key: true, title: true, project: { select: { name: true } }, incident: { select: { id: true } } },
  },
} satisfies Prisma.FollowUpInclude;

type Row = Prisma.FollowUpGetPayload<{ include: typeof actionItemParts }>;

export const viewActionItem = ({ issue, ...row }: Row): ActionItem => ({
  ...pick(row, 'id', 'issueId', 'title', 'owner', 'dueAt', 'doneAt'),
  issueKey: issue.key,
  issueTitle: issue.title,
  incidentId: issue.incident?.id ?? null,
  projectName: issue.project.name,
  overdue: row.doneAt === null && row.dueAt < new Date(),
});

const named = (id: string | undefined) => id && { in: idsAmong([id]) };

/** The cursor is the due time and the id of a page's last item. */
function after(cursor: string | undefined): Prisma.FollowUpWhereInput {
  if (!cursor) return {};
  const [dueAt, id] = cursor.split('_');
  if (!Timestamp.safeParse(dueAt).success || !Id.safeParse(id).success) throw badCursor();
  return { OR: [{ dueAt: { gt: dueAt } }, { dueAt, id: { gt: id } }] };
}

/** The earliest due first, which puts the overdue on top. */
export async function listActionItems({ teamId }: Caller, query: ActionItemFilter & PageRequest) {
  const { q, state, ownerId, projectId, issueId, limit, cursor } = query;
  const states = {
    open: { doneAt: null },
    overdue: { doneAt: null, dueAt: { lt: new Date() } },
    done: { doneAt: { not: null } },
    all: {},
  };
  const matches = searchWords(q).map((word) => ({
    OR: [{ title: containing(word) }, { issue: { title: containing(word) } }, { issue: { key: containing(word) } }],
  }));
  const rows = await db().followUp.findMany({
    where: {
      issue: filterIssues(teamId, { projectId }),
      issueId: named(issueId),
      ownerId: ownerId === 'none' ? null : named(ownerId),
      AND: [states[state], after(cursor), ...matches],
    },
    orderBy: [{ dueAt: 'asc' }, { id: 'asc' }],
    take: limit + 1,
    include: actionItemParts,
  });
  const items = rows.slice(0, limit).map(viewActionItem);
  const last = items.at(-1);
  return { items, nextCursor: last && rows.length > limit ? `${last.dueAt}_${last.id}` : null };
}
