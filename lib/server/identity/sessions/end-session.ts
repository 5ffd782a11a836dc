import type { JWT } from 'next-auth/jwt';
import { Id } from '@/lib/contracts/primitives';
import { db } from '@/lib/server/platform/db';
import { announceAccess } from '../announce-access';

/** Ends one session, and with it its open streams on every copy of the app. The person's other sessions stay. */
export async function endSession(cookie: JWT | null): Promise<void> {
  const id = Id.safeParse(cookie?.sessionId).data;
  if (!id) return;
  await db().$transaction(async (tx) => {
    const memberships = await tx.member.findMany({ where: { user: { sessions: { some: { id } } } } });
    await tx.session.deleteMany({ where: { id } });
    for (const { teamId } of memberships) await announceAccess(tx, teamId);
  });
}
