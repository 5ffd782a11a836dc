import { getToken } from 'next-auth/jwt';
import { sha256 } from '../crypto';
import { db } from '../db';
import { setting } from '../environment';
import type { Caller } from './caller';

/** Browsers share cookies between the ports of a host, so each installation names its own. */
export function cookieName(purpose: 'session' | 'csrf' | 'callback'): string {
  const prefix = setting('AUTH_URL').startsWith('https:') ? '__Secure-' : '';
  return `${prefix}inquest-${sha256(`cookie ${setting('INQUEST_SECRET')}`).slice(0, 8)}.${purpose}`;
}

/** The cookie only says who; their team and role are read anew on every request. */
export async function callerOfSession(headers: Headers): Promise<Caller | null> {
  const req = { headers: { cookie: headers.get('cookie') ?? '' } };
  const session = await getToken({ req, secret: setting('INQUEST_SECRET'), cookieName: cookieName('session') });
  if (!session?.sub) return null;
  const member = await db().member.findFirst({
    where: { userId: session.sub },
    orderBy: { createdAt: 'asc' },
    include: { team: true, user: true },
  });
  if (!member) return null;
  const { team, user, role } = member;
  const operator = team.operator === true;
  return { teamId: team.id, teamName: team.name, operator, role, userId: user.id, name: user.name, email: user.email };
}
