import type { Metadata } from 'next';
import { AskForReset, ChoosePassword } from '@/components/identity/sign-in/reset-password';
import { findReset } from '@/lib/server/identity/accounts/passwords';
import { mailIsSetUp } from '@/lib/server/platform/send-mail';

export const metadata: Metadata = { title: 'Reset your password' };

export default async function ResetPasswordPage({
  searchParams,
}: {
  searchParams: Promise<{ token?: string | string[] }>;
}) {
  const [token] = [(await searchParams).token].flat();
  const reset = token && (await findReset(token));
  return reset ? (
    <ChoosePassword token={token} email={reset.user.email} />
  ) : (
    <AskForReset mail={mailIsSetUp()} expired={Boolean(token)} />
  );
}
