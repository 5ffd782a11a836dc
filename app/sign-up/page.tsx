import type { Metadata } from 'next';
import { SignUpCard } from '@/components/identity/sign-in/sign-up';
import { emailOfSignUpLink, signInOptions } from '@/lib/server/identity/accounts/sign-up';

export const metadata: Metadata = { title: 'Create an account' };

export default async function SignUpPage({ searchParams }: { searchParams: Promise<{ token?: string | string[] }> }) {
  const [token] = [(await searchParams).token].flat();
  return <SignUpCard options={await signInOptions()} token={token} email={emailOfSignUpLink(token ?? '')} />;
}
