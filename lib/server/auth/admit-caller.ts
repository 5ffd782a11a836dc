import { ApiError } from '@/lib/contracts/errors';
import { can, type Permission } from '@/lib/domain/permissions';
import { setting } from '../environment';
import { callerOfToken } from '../tokens/use-token';
import type { Caller } from './caller';
import { callerOfSession } from './session';

/** SameSite cookies still go along with requests from another port or subdomain of the same site. */
function isFromOurPages({ headers }: Request): boolean {
  const origin = URL.parse(headers.get('origin') ?? '');
  return (
    origin !== null && (origin.host === headers.get('host') || origin.origin === new URL(setting('AUTH_URL')).origin)
  );
}

async function identify(request: Request): Promise<Caller | null> {
  const authorization = request.headers.get('authorization');
  if (authorization && /^Bearer\b/i.test(authorization)) return callerOfToken(authorization.slice(6).trim());
  const caller = await callerOfSession(request.headers);
  if (caller && request.method !== 'GET' && !isFromOurPages(request)) {
    throw new ApiError('forbidden', 'A browser session can change things only from Inquest’s own pages.');
  }
  return caller;
}

export async function admitCaller(request: Request, permission: Permission): Promise<Caller> {
  const caller = await identify(request);
  if (!caller) throw new ApiError('unauthorized', 'Sign in, or send a valid token as "Authorization: Bearer TOKEN".');
  if (can(caller.role, permission)) return caller;
  if (permission === 'run') throw new ApiError('forbidden', 'This takes a runner token. Make one under Settings.');
  throw new ApiError('forbidden', `A ${caller.role} may not do this.`);
}
