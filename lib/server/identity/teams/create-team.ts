import type { User } from '@/lib/server/generated/client';
import { db, type Tx } from '@/lib/server/platform/db';
import { throttle, type Limit } from '@/lib/server/platform/throttle/throttle';
import { actorOf, audit } from '../audit/record';

const NEW_TEAMS: Limit = { of: 'new teams for one account', max: 10, minutes: 60 };

export async function insertTeam(tx: Tx, owner: User, name: string, address: string): Promise<string> {
  const { id } = await tx.team.create({ data: { name, members: { create: { userId: owner.id, role: 'owner' } } } });
  await audit(tx, id, { ...actorOf(owner), area: 'settings', action: 'made the team', subject: name, address });
  return id;
}

export async function createTeam(owner: User, name: string, address: string) {
  await throttle(NEW_TEAMS, owner.id);
  return { id: await db().$transaction((tx) => insertTeam(tx, owner, name, address)) };
}
