'use client';

import { useSearchParams } from 'next/navigation';
import { ButtonLink } from '@/components/ui/button';
import { Fetched } from '@/components/ui/loaded';
import { Notice } from '@/components/ui/notice';
import { queries } from '@/lib/client/queries';
import { api } from '@/lib/contracts/api';
import { AccountForm } from './account-fields';
import { AuthCard } from './auth-card';

export function Setup() {
  const token = useSearchParams().get('token');
  // Asked once: making the account closes the set-up, which must not replace the form while it signs in.
  const setup = { ...queries.setup(), staleTime: 'static' as const };
  return (
    <AuthCard title="Welcome to Inquest" hint="The first account owns the first team.">
      <Fetched query={setup} what="set-up">
        {({ open }) => {
          if (!open) {
            return (
              <div className="grid gap-4">
                <Notice tone="accent">The first account has already been made.</Notice>
                <ButtonLink href="/sign-in" variant="primary">
                  Sign in
                </ButtonLink>
              </div>
            );
          }
          if (token) return <AccountForm endpoint={api.createFirstAccount} token={token} />;
          return (
            <Notice tone="warn" title="This link is incomplete">
              Open the whole set-up link that Inquest printed when it started.
            </Notice>
          );
        }}
      </Fetched>
    </AuthCard>
  );
}
