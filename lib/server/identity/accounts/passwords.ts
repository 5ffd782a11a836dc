import { ApiError } from '@/lib/contracts/errors';
import type { PasswordChange } from '@/lib/contracts/team-people';
import { sha256 } from '@/lib/server/platform/crypto';
import { db, type Tx } from '@/lib/server/platform/db';
import { linkTo } from '@/lib/server/platform/environment';
import { logFailure } from '@/lib/server/platform/log';
import { mailIsSetUp, queueMail } from '@/lib/server/platform/send-mail';
import { announceAccess } from '../announce-access';
import { auditPerson } from '../audit/record';
import { newLinkToken, throttleMailedLinks } from '../links';
import { checkPassword, forgiveWrongPasswords } from '../sessions/check-password';
import { hashPassword } from '../sessions/password';
import { renewSession, type Person } from '../sessions/session';

const LINK_MS = 3_600_000;

const deadLink = () => new ApiError('forbidden', 'This link has expired or has been used. Ask for a new one.');

/** Ends every session and every other reset link of the account. */
async function setPassword(tx: Tx, id: string, passwordHash: string) {
  const data = { passwordHash, sessionEpoch: { increment: 1 }, resets: { deleteMany: {} } };
  const user = await tx.user.update({ where: { id }, data, include: { memberships: true } });
  for (const { teamId } of user.memberships) await announceAccess(tx, teamId);
  return user;
}

export async function changePassword(person: Person, { current, password }: PasswordChange, address: string) {
  if (person.passwordHash && !(await checkPassword(person.email, current, address))) {
    throw new ApiError('forbidden', 'That is not your current password.');
  }
  const passwordHash = await hashPassword(password);
  const user = await db().$transaction(async (tx) => {
    await auditPerson(tx, person, 'changed their password', address);
    return setPassword(tx, person.id, passwordHash);
  });
  await renewSession(user);
}

async function mailResetLink(email: string): Promise<void> {
  const user = await db().user.findUnique({ where: { email } });
  if (!user) return;
  const token = newLinkToken();
  const text = [
    'Open this link within an hour to choose a new password:',
    linkTo(`/reset-password?token=${token}`),
    'If you did not ask for this, there is nothing to do: your password stays as it is.\n',
  ].join('\n\n');
  await db().$transaction(async (tx) => {
    const expiresAt = new Date(Date.now() + LINK_MS);
    await tx.passwordReset.create({ data: { hash: sha256(token), userId: user.id, mailed: true, expiresAt } });
    await queueMail(tx, { to: email, subject: 'Reset your Inquest password', text });
  });
}

export async function requestReset(email: string, address: string): Promise<void> {
  if (!mailIsSetUp()) {
    throw new ApiError('conflict', 'This server sends no mail. Ask its operator to run "inquest reset-password".');
  }
  await throttleMailedLinks(email, address);
  // Not awaited: the time that it takes would tell whether the account exists.
  void mailResetLink(email).catch((error: unknown) => logFailure('A reset link was not mailed', error));
}

export const findReset = (token: string) =>
  db().passwordReset.findUnique({
    where: { hash: sha256(token), expiresAt: { gt: new Date() } },
    include: { user: true },
  });

export async function resetPassword({ token, password }: { token: string; password: string }, address: string) {
  const reset = await findReset(token);
  if (!reset) throw deadLink();
  const { user, hash, mailed } = reset;
  const passwordHash = await hashPassword(password);
  await db().$transaction(async (tx) => {
    if ((await tx.passwordReset.deleteMany({ where: { hash } })).count === 0) throw deadLink();
    await setPassword(tx, user.id, passwordHash);
    if (mailed && !user.emailVerified) {
      // Whoever made the account may not have owned the address, and must not keep a way in.
      await tx.user.update({ where: { id: user.id }, data: { emailVerified: true, identities: { deleteMany: {} } } });
    }
    await auditPerson(
      tx,
      user,
      `reset their password by a link from ${mailed ? 'their mail' : 'the operator'}`,
      address,
    );
  });
  await forgiveWrongPasswords(user.email, address);
  return { email: user.email };
}
