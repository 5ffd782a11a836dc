import { ApiError } from '@/lib/contracts/errors';
import { INVITATION_DAYS, type Invitation, type NewInvitation } from '@/lib/contracts/team-people';
import { sha256 } from '@/lib/server/platform/crypto';
import { db, notFound } from '@/lib/server/platform/db';
import { linkTo } from '@/lib/server/platform/environment';
import { pick } from '@/lib/server/platform/pick';
import { mailIsSetUp, queueMail } from '@/lib/server/platform/send-mail';
import { throttle, type Limit } from '@/lib/server/platform/throttle/throttle';
import { personBehind, type Caller } from '../caller';
import { newLinkToken } from '../links';
import { openInvitations } from './accept-invitation';

const MAILED: Limit = { of: 'mailed invitations from one person', max: 100, minutes: 60 };

export async function invite(caller: Caller, { role, email }: NewInvitation) {
  const { teamId, teamName, name: invitedBy } = caller;
  const inviterId = personBehind(caller);
  if (email && (await db().member.count({ where: { teamId, user: { email } } }))) {
    throw new ApiError('conflict', `${email} is in this team already.`);
  }
  const to = mailIsSetUp() ? email : undefined;
  if (to) await throttle(MAILED, inviterId ?? teamId);
  const token = newLinkToken();
  const link = linkTo(`/join/${token}`);
  const expiresAt = new Date(Date.now() + INVITATION_DAYS * 86_400_000);
  return db().$transaction(async (tx) => {
    if (email) await tx.invitation.deleteMany({ where: { teamId, email, acceptedById: null } });
    const { id } = await tx.invitation.create({
      data: { teamId, role, email, hash: sha256(token), mailed: Boolean(to), inviterId, invitedBy, expiresAt },
    });
    if (!to) return { id, link };
    const text = [
      `${invitedBy} invites you to the team ${teamName} on Inquest, with the role of ${role}.`,
      link,
      `The link works once, within ${INVITATION_DAYS} days.\n`,
    ].join('\n\n');
    await queueMail(tx, { to, subject: `Join ${teamName} on Inquest`, text });
    // Only the mailbox gets the link, which is why accepting it proves the address.
    return { id, link: null };
  });
}

export async function listInvitations({ teamId }: Caller): Promise<Invitation[]> {
  const rows = await db().invitation.findMany({ where: { teamId, ...openInvitations() }, orderBy: { id: 'asc' } });
  return rows.map((row) => pick(row, 'id', 'role', 'email', 'invitedBy', 'expiresAt'));
}

export async function revokeInvitation({ teamId }: Caller, id: string): Promise<void> {
  const { count } = await db().invitation.deleteMany({ where: { id, teamId, acceptedById: null } });
  if (count === 0) throw notFound('invitation');
}
