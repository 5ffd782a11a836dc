import { signIn } from 'next-auth/react';
import { useSearchParams } from 'next/navigation';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import type { Provider, ProviderRefusal, SignInOptions } from '@/lib/contracts/team-people';

const REFUSALS: Record<ProviderRefusal, string> = {
  no_email: 'The provider did not give your email address.',
  unverified: 'The provider has not verified your email address. Verify it there, and try again.',
  connect_first:
    'This email already has an account. Sign in with its password, then connect the provider under “Your account”.',
  other_address: 'This invitation is for another email address than the provider gave.',
  closed: 'You have no account here, and sign-up is closed. Ask an owner of your team for an invitation.',
  taken: 'That sign-in is connected to another account.',
};

export const leaveForProvider = (id: Provider, wanted: string) => void signIn(id, { redirectTo: wanted });

/** Why the person came back from a provider without being signed in. Only our own words are shown. */
export function ProviderProblem() {
  const error = useSearchParams().get('error');
  if (!error) return null;
  const known = Object.entries(REFUSALS).find(([refusal]) => refusal === error)?.[1];
  return (
    <Notice tone="bad">
      {known ?? 'Signing in was cancelled or failed. If it keeps failing, the server’s log says why.'}
    </Notice>
  );
}

export function ProviderButtons({ providers, wanted }: Pick<SignInOptions, 'providers'> & { wanted: string }) {
  return (
    <div className="mb-4 grid gap-2 empty:hidden">
      <ProviderProblem />
      {providers.map(({ id, name }) => (
        <Button key={id} onClick={() => leaveForProvider(id, wanted)}>
          Continue with {name}
        </Button>
      ))}
      {providers.length > 0 && (
        <p className="mt-2 flex items-center gap-3 text-xs text-muted before:flex-1 before:border-t before:border-line after:flex-1 after:border-t after:border-line">
          or
        </p>
      )}
    </div>
  );
}
