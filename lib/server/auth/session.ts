import { encode, getToken } from 'next-auth/jwt';
import { cookies } from 'next/headers';
import { Id } from '@/lib/contracts/primitives';
import { TEAM_COOKIE } from '@/lib/contracts/team';
import { sha256 } from '../crypto';
import { db } from '../db';
import { setting } from '../environment';
import type { Prisma } from '../generated/client';
import type { Caller } from './caller';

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

/** The cookie only says who; their teams and roles are read anew on every request. */
export async function personOfSession(headers: Headers): Promise<Person | null> {
  const req = { headers: { cookie: headers.get('cookie') ?? '' } };
  const session = await getToken({ req, secret: setting('INQUEST_SECRET'), cookieName: cookieName('session') });
  if (!session?.sub) return null;
  const person = await db().user.findUnique({ where: { id: session.sub }, include: withTeams });
  return person?.sessionEpoch === (session.epoch ?? 0) ? person : null;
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
export async function renewSession({ id, sessionEpoch }: Pick<Person, 'id' | 'sessionEpoch'>): Promise<void> {
  const [name, maxAge] = [cookieName('session'), SESSION_SECONDS];
  const token = { sub: id, epoch: sessionEpoch };
  const value = await encode({ token, secret: setting('INQUEST_SECRET'), salt: name, maxAge });
  (await cookies()).set(name, value, { httpOnly: true, sameSite: 'lax', path: '/', secure: isSecure(), maxAge });
}
