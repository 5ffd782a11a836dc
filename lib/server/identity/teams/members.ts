import { ApiError } from '@/lib/contracts/errors';
import type { TeamMember } from '@/lib/contracts/team-people';
import { can } from '@/lib/domain/identity/permissions';
import type { Role } from '@/lib/domain/vocabulary';
import type { User } from '@/lib/server/generated/client';
import { db, found, type Tx } from '@/lib/server/platform/db';
import { announceAccess } from '../announce-access';
import { actorOf, audit } from '../audit/record';
import type { Caller } from '../caller';
import { lockTeam } from './lock-team';

export async function listMembers({ teamId }: Caller): Promise<TeamMember[]> {
  const members = await db().member.findMany({
    where: { teamId },
    include: { user: true },
    orderBy: [{ user: { name: 'asc' } }, { userId: 'asc' }],
  });
  return members.map(({ user: { id, name, email }, role, createdAt }) => ({
    ...{ id, name, email, role },
    joinedAt: createdAt.toISOString(),
  }));
}

/** Gives a member another role, or with null, none. The team's lock keeps two owners from each removing the other. */
async function setRole(tx: Tx, teamId: string, userId: string, role: Role | null): Promise<void> {
  await lockTeam(tx, teamId);
  const where = { teamId_userId: { teamId, userId } };
  const member = found(await tx.member.findUnique({ where }), 'member');
  if (
    member.role === 'owner' &&
    role !== 'owner' &&
    (await tx.member.count({ where: { teamId, role: 'owner' } })) === 1
  ) {
    throw new ApiError('conflict', 'A team needs an owner. Make someone else an owner first.');
  }
  // A link that they kept would give them back what they are losing.
  if (!role || !can(role, 'administer')) {
    await tx.invitation.deleteMany({ where: { teamId, inviterId: userId, acceptedById: null } });
  }
  if (role) {
    await tx.member.update({ where, data: { role } });
  } else {
    await tx.member.delete({ where });
    await tx.token.deleteMany({ where: { teamId, makerId: userId, kind: 'api' } });
    await tx.issue.updateMany({
      where: { teamId, assigneeId: userId, status: { notIn: ['resolved', 'closed'] } },
      data: { assigneeId: null },
    });
    await tx.followUp.updateMany({
      where: { ownerId: userId, doneAt: null, issue: { teamId } },
      data: { ownerId: null },
    });
  }
  await announceAccess(tx, teamId);
}

export const changeRole = ({ teamId }: Caller, userId: string, role: Role) =>
  db().$transaction((tx) => setRole(tx, teamId, userId, role));

export const removeMember = ({ teamId }: Caller, userId: string) =>
  db().$transaction((tx) => setRole(tx, teamId, userId, null));

export const leaveTeam = (user: User, teamId: string, address: string) =>
  db().$transaction(async (tx) => {
    await setRole(tx, teamId, user.id, null);
    await audit(tx, teamId, { ...actorOf(user), area: 'members', action: 'left the team', address });
  });
