import NextAuth, { CredentialsSignin, type NextAuthConfig } from 'next-auth';
import Credentials from 'next-auth/providers/credentials';
import type { NextRequest } from 'next/server';
import { z } from 'zod';
import { RateLimited } from '@/lib/contracts/errors';
import { Email } from '@/lib/contracts/team-people';
import type { User } from '../generated/client';
import { admitIdentity } from '../identity/accounts/admit-identity';
import { auditPerson } from '../identity/audit/record';
import { checkPassword } from '../identity/sessions/check-password';
import { endSession } from '../identity/sessions/end-session';
import { providers } from '../identity/sessions/providers';
import {
  cookieName,
  openSession,
  personOfCookie,
  personOfSession,
  readCookie,
  SESSION_SECONDS,
} from '../identity/sessions/session';
import { db } from '../platform/db';
import { setting } from '../platform/environment';
import { logFailure } from '../platform/log';
import { clientAddress } from '../platform/throttle/client-address';
import { booted } from './boot';

const SignIn = z.object({ email: Email, password: z.string().max(200) });

/** What one request has found out. Auth.js has no way to hand it from one of its callbacks to the next. */
interface Attempt {
  user?: User | null;
  limited?: RateLimited;
  /** Auth.js would drop the cookie and report success, though the session is still open. */
  signOutFailed?: boolean;
}

function configFor({ headers }: Request, attempt: Attempt): NextAuthConfig {
  const address = clientAddress(headers);

  async function authorize(credentials: unknown) {
    const given = SignIn.safeParse(credentials).data;
    try {
      attempt.user = given && (await checkPassword(given.email, given.password, address));
    } catch (error) {
      if (!(error instanceof RateLimited)) throw error;
      attempt.limited = error;
    }
    return attempt.user ? { id: attempt.user.id } : null;
  }

  return {
    secret: setting('INQUEST_SECRET'),
    trustHost: true,
    session: { strategy: 'jwt', maxAge: SESSION_SECONDS },
    pages: { signIn: '/sign-in', error: '/sign-in' },
    cookies: {
      sessionToken: { name: cookieName('session') },
      csrfToken: { name: cookieName('csrf') },
      callbackUrl: { name: cookieName('callback') },
    },
    providers: [
      Credentials({ credentials: { email: {}, password: {} }, authorize }),
      ...providers().map(({ config }) => config),
    ],
    callbacks: {
      async signIn({ account, profile }) {
        const provider = providers().find(({ id }) => id === account?.provider);
        if (provider && account) {
          // The page that they will return to says what they came for.
          const from = URL.parse(readCookie(headers, cookieName('callback')) ?? '')?.pathname ?? '/';
          const connecting = from === '/account' ? await personOfSession(headers) : null;
          const invitation = /^\/join\/(\w+)$/.exec(from)?.[1] ?? null;
          const subject = account.providerAccountId;
          const admitted = await admitIdentity({ provider, subject, profile, connecting, invitation, address });
          if (typeof admitted === 'string') return `${connecting || invitation ? from : '/sign-in'}?error=${admitted}`;
          attempt.user = admitted;
        }
        if (!attempt.user) return false;
        await auditPerson(db(), attempt.user, `signed in with ${provider?.name ?? 'a password'}`, address);
        return true;
      },
      jwt: async ({ token }) =>
        attempt.user ? openSession(db(), attempt.user) : (await personOfCookie(token)) && token,
    },
    events: {
      signOut: (message) =>
        endSession('token' in message ? message.token : null).catch((error: unknown) => {
          attempt.signOutFailed = true;
          logFailure('A sign-out failed', error);
        }),
    },
    logger: {
      error(error) {
        // A mistyped password is the user's business, and not worth a stack trace in the operator's log.
        if (!(error instanceof CredentialsSignin)) logFailure('A sign-in failed', error);
      },
    },
  };
}

/** Answers everything below /api/auth. */
export async function authenticate(request: NextRequest): Promise<Response> {
  await booted();
  const attempt: Attempt = {};
  const response = await NextAuth(configFor(request, attempt)).handlers.POST(request);
  if (attempt.signOutFailed) {
    const error = { code: 'unavailable', message: 'The server could not end your session. Try again.' };
    return Response.json({ error }, { status: 503 });
  }
  if (!attempt.limited) return response;
  const { code, message, retryAfterSeconds } = attempt.limited;
  // Auth.js's browser client reads a refusal only from the query of `url`.
  const url = `${setting('AUTH_URL')}/sign-in?${new URLSearchParams({ error: code, code: message })}`;
  const headers = { 'retry-after': `${retryAfterSeconds}` };
  return Response.json({ error: { code, message }, url }, { status: 429, headers });
}
