import type { CardFilter } from '@/lib/contracts/board';
import type { Prisma } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { matching } from '@/lib/server/issues/search/matching';
import { idsAmong } from '@/lib/server/platform/db';
import { awaiting } from './awaiting';
import { tallied } from './tallies';

const assignedTo = (names: string[], userId: string | null): Prisma.IssueWhereInput => ({
  OR: [
    { assigneeId: { in: idsAmong(names.map((name) => (name === 'me' ? userId : name))) } },
    ...(names.includes('none') ? [{ assigneeId: null }] : []),
  ],
});

export async function filterCards({ teamId, userId }: Caller, filter: CardFilter): Promise<Prisma.IssueWhereInput> {
  const { q, assignee, label, awaited } = filter;
  return {
    ...tallied(teamId, filter),
    labels: label && { hasSome: label },
    AND: [
      assignee ? assignedTo(assignee, userId) : {},
      awaited ? { OR: awaited.map(awaiting) } : {},
      await matching(teamId, q),
    ],
  };
}
