import { z } from 'zod';
import { ApiError } from '@/lib/contracts/errors';
import type { NewAccount, SignInOptions, SignUp } from '@/lib/contracts/team-people';
import { seal, unseal } from '@/lib/server/platform/crypto';
import { db } from '@/lib/server/platform/db';
import { linkTo } from '@/lib/server/platform/environment';
import { mailIsSetUp, queueMail } from '@/lib/server/platform/send-mail';
import { throttle, type Limit } from '@/lib/server/platform/throttle/throttle';
import { throttleMailedLinks } from '../links';
import { hashPassword } from '../sessions/password';
import { providers } from '../sessions/providers';
import { joinByInvitation, requireInvitation } from '../teams/accept-invitation';
import { insertTeam } from '../teams/create-team';
import { serverSettings } from '../teams/server-settings';
import { createUser } from './create-user';

const SIGN_UPS: Limit = { of: 'sign-ups from one address', max: 30, minutes: 60 };
const LINK_MS = 86_400_000;

const Sealed = z.tuple([z.literal('sign-up'), z.coerce.number(), z.string()]);

/** The address to which a sign-up link was mailed. The link needs no row: an address can have only one account. */
export function emailOfSignUpLink(token: string): string | null {
  const [, expiresAt = 0, email = null] = Sealed.safeParse(unseal(token)?.split(' ')).data ?? [];
  return expiresAt > Date.now() ? email : null;
}

export async function signInOptions(): Promise<SignInOptions> {
  const { openSignUp } = await serverSettings();
  return { signUp: openSignUp, mail: mailIsSetUp(), providers: providers().map(({ id, name }) => ({ id, name })) };
}

async function requireOpenSignUp(): Promise<void> {
  if ((await serverSettings()).openSignUp) return;
  throw new ApiError('forbidden', 'Sign-up is closed on this server. Ask an owner of your team for an invitation.');
}

/** Only the mailbox learns whether its address has an account. */
export async function requestSignUp(to: string, address: string): Promise<void> {
  await requireOpenSignUp();
  if (!mailIsSetUp()) throw new ApiError('conflict', 'This server sends no mail, so signing up needs no link.');
  await throttleMailedLinks(to, address);
  const link = linkTo(`/sign-up?token=${seal(`sign-up ${Date.now() + LINK_MS} ${to}`)}`);
  const text = (await db().user.count({ where: { email: to } }))
    ? `This address already has an account. Sign in, or reset its password:\n\n${linkTo('/sign-in')}`
    : `Open this link within a day to make your account:\n\n${link}`;
  const ending = 'If you did not ask for this, there is nothing to do.';
  await queueMail(db(), { to, subject: 'Sign up for Inquest', text: `${text}\n\n${ending}\n` });
}

export async function signUp({ name, email, password, teamName, token = '' }: SignUp, address: string) {
  await requireOpenSignUp();
  await throttle(SIGN_UPS, address);
  const emailVerified = emailOfSignUpLink(token) === email;
  if (mailIsSetUp() && !emailVerified) {
    throw new ApiError('forbidden', 'Signing up takes the link that is mailed to this address. Ask for a new one.');
  }
  const passwordHash = await hashPassword(password);
  return db().$transaction(async (tx) => {
    const user = await createUser(tx, { name, email, passwordHash, emailVerified });
    return { teamId: await insertTeam(tx, user, teamName, address) };
  });
}

export async function signUpInvited({ name, email, password, token }: NewAccount & { token: string }, address: string) {
  await throttle(SIGN_UPS, address);
  const invitation = await requireInvitation(token, email);
  const passwordHash = await hashPassword(password);
  return db().$transaction(async (tx) =>
    joinByInvitation(tx, invitation, await createUser(tx, { name, email, passwordHash }), address),
  );
}
