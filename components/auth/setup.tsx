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
import { AuthCard } from './auth-card';

function FirstAccountForm({ token }: { token: string }) {
  const submission = useSubmit(FirstAccount, async (body) => {
    await call(api.createFirstAccount, { body });
    await startSession(body, '/');
  });

  function submit(fields: FormData) {
    const field = (name: string) => String(fields.get(name));
    submission.submit({
      token,
      name: field('name'),
      email: field('email'),
      password: field('password'),
      teamName: field('teamName'),
    });
  }

  return (
    <Form submission={submission} onSubmit={submit} submitLabel="Create account" footerClassName="pt-1 [&_button]:grow">
      <TextField name="name" label="Your name" autoComplete="name" autoFocus />
      <TextField name="email" label="Email" type="email" autoComplete="username" />
      <TextField
        name="password"
        label="Password"
        type="password"
        autoComplete="new-password"
        hint="At least 8 characters."
      />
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
