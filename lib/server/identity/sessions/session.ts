import { encode, getToken, type JWT } from 'next-auth/jwt';
import { cookies } from 'next/headers';
import { Id } from '@/lib/contracts/primitives';
import { TEAM_COOKIE } from '@/lib/contracts/team';
import type { Prisma } from '@/lib/server/generated/client';
import { sha256 } from '@/lib/server/platform/crypto';
import { db, type Tx } from '@/lib/server/platform/db';
import { setting } from '@/lib/server/platform/environment';
import type { Caller } from '../caller';

export const SESSION_SECONDS = 30 * 86_400;

const isSecure = () => setting('AUTH_URL').startsWith('https:');

/** Browsers share cookies between the ports of a host, so each installation names its own. */
export function cookieName(purpose: 'session' | 'csrf' | 'callback'): string {
  const prefix = isSecure() ? '__Secure-' : '';
  return `${prefix}inquest-${sha256(`cookie ${setting('INQUEST_SECRET')}`).slice(0, 8)}.${purpose}`;
}

export function readCookie(headers: Headers, name: string): string | null {
  const pair = headers
    .get('cookie')
    ?.split(/;\s*/)
    .find((each) => each.startsWith(`${name}=`));
  return pair ? new URLSearchParams(`value=${pair.slice(name.length + 1)}`).get('value') : null;
}

const withTeams = {
  memberships: { orderBy: { createdAt: 'asc' }, include: { team: true } },
} satisfies Prisma.UserInclude;

/** Someone who is signed in, whether or not they are in a team. */
export type Person = Prisma.UserGetPayload<{ include: typeof withTeams }>;

/** What the cookie of a new session holds. Sessions that have run out are cleared away on the way. */
export async function openSession(tx: Tx, { id: userId, sessionEpoch }: Pick<Person, 'id' | 'sessionEpoch'>) {
  await tx.session.deleteMany({ where: { userId, expiresAt: { lt: new Date() } } });
  const { id } = await tx.session.create({
    data: { userId, expiresAt: new Date(Date.now() + SESSION_SECONDS * 1000) },
  });
  return { sub: userId, epoch: sessionEpoch, sessionId: id };
}

/** The cookie only names a session; that it is still open, and its person's teams and roles, are read on every request. */
export async function personOfCookie(session: JWT | null): Promise<Person | null> {
  const id = Id.safeParse(session?.sessionId).data;
  if (!session?.sub || !id) return null;
  const where = { id: session.sub, sessions: { some: { id, expiresAt: { gt: new Date() } } } };
  const person = await db().user.findUnique({ where, include: withTeams });
  return person && person.sessionEpoch === session.epoch ? person : null;
}

export async function personOfSession(headers: Headers): Promise<Person | null> {
  const req = { headers: { cookie: headers.get('cookie') ?? '' } };
  return personOfCookie(await getToken({ req, secret: setting('INQUEST_SECRET'), cookieName: cookieName('session') }));
}

/** A person in the team that is named, or with none named, in the one that this browser was in last. */
export function callerIn(person: Person, headers: Headers, named: string | null): Caller | null {
  const wanted = Id.safeParse(named ?? readCookie(headers, TEAM_COOKIE)).data;
  const { memberships, id: userId, name, email } = person;
  const member = memberships.find(({ teamId }) => teamId === wanted) ?? (named ? null : memberships[0]);
  if (!member) return null;
  const { team, role } = member;
  return { teamId: team.id, teamName: team.name, operator: team.operator === true, role, userId, name, email };
}

/** Gives the browser that makes this request a cookie of the new epoch, so that it alone stays signed in. */
export async function renewSession(person: Pick<Person, 'id' | 'sessionEpoch'>): Promise<void> {
  const [name, maxAge] = [cookieName('session'), SESSION_SECONDS];
  const token = await openSession(db(), person);
  const value = await encode({ token, secret: setting('INQUEST_SECRET'), salt: name, maxAge });
  (await cookies()).set(name, value, { httpOnly: true, sameSite: 'lax', path: '/', secure: isSecure(), maxAge });
}
