import type { CardFilter } from '@/lib/contracts/board';
import { Id } from '@/lib/contracts/primitives';
import type { Caller } from '../auth/caller';
import type { Prisma } from '../generated/client';
import { matching } from '../search/matching';
import { awaiting } from './awaiting';

/** What is no id names nothing. */
const idsAmong = (names: (string | null)[]) => names.flatMap((name) => Id.safeParse(name).data ?? []);

const assignedTo = (names: string[], userId: string | null): Prisma.IssueWhereInput => ({
  OR: [
    { assigneeId: { in: idsAmong(names.map((name) => (name === 'me' ? userId : name))) } },
    ...(names.includes('none') ? [{ assigneeId: null }] : []),
  ],
});

export async function filterCards({ teamId, userId }: Caller, filter: CardFilter): Promise<Prisma.IssueWhereInput> {
  const { q, project, status, severity, lane, assignee, label, awaited } = filter;
  return {
    teamId,
    projectId: project && { in: idsAmong(project) },
    status: status && { in: status },
    severity: severity && { in: severity },
    lane: lane && { in: lane },
    labels: label && { hasSome: label },
    AND: [
      assignee ? assignedTo(assignee, userId) : {},
      awaited ? { OR: awaited.map(awaiting) } : {},
      await matching(teamId, q),
    ],
  };
}
