import NextAuth, { CredentialsSignin } from 'next-auth';
import Credentials from 'next-auth/providers/credentials';
import { z } from 'zod';
import { FirstAccount } from '@/lib/contracts/team';
import { db } from '../db';
import { setting } from '../environment';
import { passwordMatches } from './password';
import { cookieName } from './session';

const SignIn = z.object({ email: FirstAccount.shape.email, password: z.string().max(200) });

async function authorize(credentials: unknown) {
  const given = SignIn.safeParse(credentials).data;
  if (!given) return null;
  const user = await db().user.findUnique({ where: { email: given.email } });
  const matches = await passwordMatches(given.password, user?.passwordHash);
  return user && matches ? { id: user.id, name: user.name, email: user.email } : null;
}

export const { handlers } = NextAuth(() => ({
  secret: setting('INQUEST_SECRET'),
  trustHost: true,
  session: { strategy: 'jwt' },
  pages: { signIn: '/sign-in', error: '/sign-in' },
  cookies: {
    sessionToken: { name: cookieName('session') },
    csrfToken: { name: cookieName('csrf') },
    callbackUrl: { name: cookieName('callback') },
  },
  providers: [Credentials({ credentials: { email: {}, password: {} }, authorize })],
  logger: {
    error(error) {
      // A mistyped password is the user's business, and not worth a stack trace in the operator's log.
      if (!(error instanceof CredentialsSignin)) console.error(error);
    },
  },
}));
