import { ApiError } from '@/lib/contracts/errors';
import { TEAM_HEADER } from '@/lib/contracts/team';
import { can, may, type Permission } from '@/lib/domain/identity/permissions';
import type { Caller } from '@/lib/server/identity/caller';
import { callerIn, personOfSession, type Person } from '@/lib/server/identity/sessions/session';
import { callerOfToken } from '@/lib/server/identity/tokens/use-token';
import { setting } from '@/lib/server/platform/environment';

/** SameSite cookies still go along with requests from another port or subdomain of the same site. */
function isFromOurPages({ headers }: Request): boolean {
  const origin = URL.parse(headers.get('origin') ?? '');
  return (
    origin !== null && (origin.host === headers.get('host') || origin.origin === new URL(setting('AUTH_URL')).origin)
  );
}

function bearerOf({ headers }: Request): string | null {
  const authorization = headers.get('authorization');
  return authorization && /^Bearer\b/i.test(authorization) ? authorization.slice(6).trim() : null;
}

async function personOf(request: Request): Promise<Person | null> {
  const person = await personOfSession(request.headers);
  if (person && request.method !== 'GET' && !isFromOurPages(request)) {
    throw new ApiError('forbidden', 'A browser session can change things only from Inquest’s own pages.');
  }
  return person;
}

export async function identify(request: Request): Promise<Caller | null> {
  const bearer = bearerOf(request);
  if (bearer !== null) return callerOfToken(bearer);
  const person = await personOf(request);
  // Each tab names its own team. A live stream cannot send a header, so it uses the query.
  const named = request.headers.get(TEAM_HEADER) ?? new URL(request.url).searchParams.get('team');
  return person && callerIn(person, request.headers, named);
}

export async function admitCaller(request: Request, permission: Permission): Promise<Caller> {
  const caller = await identify(request);
  if (!caller) throw new ApiError('unauthorized', 'Sign in, or send a valid token as "Authorization: Bearer TOKEN".');
  if (may(caller, permission)) return caller;
  if (permission === 'run') throw new ApiError('forbidden', 'This takes a runner token. Make one on the Runners page.');
  if (can(caller.role, permission)) throw new ApiError('forbidden', `This token lacks the scope "${permission}".`);
  throw new ApiError('forbidden', `A ${caller.role} may not do this.`);
}

/** A token belongs to one team, so it never reaches the account of whoever made it. */
export async function admitPerson(request: Request): Promise<Person> {
  const bearer = bearerOf(request);
  if (bearer !== null && (await callerOfToken(bearer))) {
    throw new ApiError('forbidden', 'This takes a person who is signed in, not a token.');
  }
  const person = bearer === null && (await personOf(request));
  if (!person) throw new ApiError('unauthorized', 'Sign in first.');
  return person;
}
