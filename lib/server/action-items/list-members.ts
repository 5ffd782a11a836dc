import type { Caller } from '../auth/caller';
import { db } from '../db';

/** Those who can own an action item. */
export const listMembers = ({ teamId }: Caller) =>
  db().user.findMany({
    where: { memberships: { some: { teamId } } },
    select: { id: true, name: true },
    orderBy: [{ name: 'asc' }, { id: 'asc' }],
  });
