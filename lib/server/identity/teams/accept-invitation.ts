import { ApiError } from '@/lib/contracts/errors';
import type { Invitation, User } from '@/lib/server/generated/client';
import { sha256 } from '@/lib/server/platform/crypto';
import { db, type Tx } from '@/lib/server/platform/db';
import { pick } from '@/lib/server/platform/pick';
import { announceAccess } from '../announce-access';
import { actorOf, audit } from '../audit/record';

const gone = () =>
  new ApiError('not_found', 'This invitation has expired, been used or been revoked. Ask for a new one.');

export const openInvitations = () => ({ acceptedById: null, expiresAt: { gt: new Date() } });

export const findInvitation = (tx: Tx, token: string) =>
  tx.invitation.findUnique({ where: { hash: sha256(token), ...openInvitations() }, include: { team: true } });

/** For the page of an invitation: what it offers, and whether whoever looks at it is in that team already. */
export async function previewInvitation(token: string, userId: string | undefined) {
  const where = { userId, team: { invitations: { some: { hash: sha256(token) } } } };
  const member = userId ? await db().member.findFirst({ where }) : null;
  const invitation = await findInvitation(db(), token);
  return {
    ownTeamId: member?.teamId,
    offer: invitation && { teamName: invitation.team.name, ...pick(invitation, 'role', 'email', 'invitedBy') },
  };
}

export async function requireInvitation(token: string, email: string): Promise<Invitation> {
  const invitation = await findInvitation(db(), token);
  if (!invitation) throw gone();
  if (invitation.email && invitation.email !== email) {
    throw new ApiError('forbidden', `This invitation is for ${invitation.email}.`);
  }
  return invitation;
}

export async function joinByInvitation(tx: Tx, invitation: Invitation, user: User, address: string) {
  const { id, teamId, role, mailed, invitedBy } = invitation;
  // Of two people with one link, the second waits for this row and then finds it used.
  const used = await tx.invitation.updateMany({ where: { id, ...openInvitations() }, data: { acceptedById: user.id } });
  if (used.count === 0) throw gone();
  const joined = await tx.member.createMany({ data: { teamId, userId: user.id, role }, skipDuplicates: true });
  if (joined.count === 0) throw new ApiError('conflict', 'You are in this team already.');
  if (mailed) await tx.user.update({ where: { id: user.id }, data: { emailVerified: true } });
  const details = [`Role: ${role}`, `Invited by ${invitedBy}`];
  await audit(tx, teamId, { ...actorOf(user), area: 'members', action: 'joined the team', details, address });
  await announceAccess(tx, teamId);
  return { teamId };
}

export async function acceptInvitation(user: User, token: string, address: string) {
  const invitation = await requireInvitation(token, user.email);
  return db().$transaction((tx) => joinByInvitation(tx, invitation, user, address));
}
