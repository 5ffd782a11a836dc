import { signIn, signOut } from 'next-auth/react';
import { discardDrafts } from './use-draft';

/** Both end in a full page load, which leaves nothing of the previous person in memory. */
export async function startSession({ email, password }: { email: string; password: string }, wanted: string) {
  const { error, code } = await signIn('credentials', { email, password, redirect: false });
  if (error === 'CredentialsSignin') throw new Error('That email and password do not match an account.');
  if (error === 'rate_limited') throw new Error(code);
  if (error) throw new Error('The server could not sign you in. Its log says why.');
  location.replace(wanted);
}

export async function endSession() {
  const { url } = await signOut({ redirect: false });
  // Leaving the page now would pass for having signed out.
  if (!url) return alert('The server could not end your session, so you are still signed in. Try again.');
  discardDrafts();
  location.assign('/sign-in');
}
