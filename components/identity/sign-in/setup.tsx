'use client';

import { useQuery } from '@tanstack/react-query';
import { useSearchParams } from 'next/navigation';
import { ButtonLink } from '@/components/ui/button';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Loaded } from '@/components/ui/loaded';
import { Notice } from '@/components/ui/notice';
import { call } from '@/lib/client/call';
import { queries } from '@/lib/client/queries';
import { startSession } from '@/lib/client/session';
import { useSubmit } from '@/lib/client/use-submit';
import { api } from '@/lib/contracts/api';
import { FirstAccount } from '@/lib/contracts/team';
import { AccountFields, accountOf } from './account-fields';
import { AuthCard, WIDE_BUTTON } from './auth-card';

function FirstAccountForm({ token }: { token: string }) {
  const submission = useSubmit(FirstAccount, async (body) => {
    await call(api.createFirstAccount, { body });
    await startSession(body, '/');
  });

  return (
    <Form
      submission={submission}
      onSubmit={(fields) =>
        submission.submit({ ...accountOf(fields), token, teamName: String(fields.get('teamName')) })
      }
      submitLabel="Create account"
      footerClassName={WIDE_BUTTON}
    >
      <AccountFields />
      <TextField name="teamName" label="Team name" autoComplete="organization" />
    </Form>
  );
}

export function Setup() {
  const token = useSearchParams().get('token');
  // Asked once: making the account closes the set-up, which must not replace the form while it signs in.
  const setup = useQuery({ ...queries.setup(), staleTime: 'static' });
  return (
    <AuthCard title="Welcome to Inquest" hint="The first account owns the first team.">
      <Loaded query={setup} what="set-up">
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
          if (token) return <FirstAccountForm token={token} />;
          return (
            <Notice tone="warn" title="This link is incomplete">
              Open the whole set-up link that Inquest printed when it started.
            </Notice>
          );
        }}
      </Loaded>
    </AuthCard>
  );
}
