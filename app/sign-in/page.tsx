import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import { SignIn } from '@/components/identity/sign-in/sign-in';
import { returnPath } from '@/lib/client/paths';
import { signInOptions } from '@/lib/server/identity/accounts/sign-up';
import { currentPerson } from '@/lib/server/identity/sessions/current-viewer';

export const metadata: Metadata = { title: 'Sign in' };

export default async function SignInPage({ searchParams }: { searchParams: Promise<{ next?: string | string[] }> }) {
  const wanted = returnPath([(await searchParams).next].flat()[0]);
  if (await currentPerson()) redirect(wanted);
  return <SignIn wanted={wanted} options={await signInOptions()} />;
}
