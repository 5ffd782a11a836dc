'use client';

import { useQuery } from '@tanstack/react-query';
import Link from 'next/link';
import { z } from 'zod';
import { TextField } from '@/components/ui/fields';
import { Notice } from '@/components/ui/notice';
import { TextLink } from '@/components/ui/text-link';
import { queries } from '@/lib/client/queries';
import { startSession } from '@/lib/client/session';
import { Email, type SignInOptions } from '@/lib/contracts/team-people';
import { EmailField } from './account-fields';
import { AuthCard, AuthForm } from './auth-card';
import { ProviderButtons } from './providers';

const Credentials = z.object({ email: Email, password: z.string().min(1) });

export function SignIn({ wanted, options }: { wanted: string; options: SignInOptions }) {
  const setup = useQuery(queries.setup());

  const footer = (
    <>
      <TextLink href="/reset-password">Forgot your password?</TextLink>
      {options.signUp && (
        <Link href="/sign-up" className="link ml-4">
          Create an account
        </Link>
      )}
    </>
  );
  return (
    <AuthCard title="Sign in" hint="Pick up where your team left off." footer={footer}>
      <ProviderButtons providers={options.providers} wanted={wanted} />
      <AuthForm shape={Credentials} send={(credentials) => startSession(credentials, wanted)} submitLabel="Sign in">
        {setup.data?.open && (
          <Notice tone="accent" title="There is no account yet">
            Open the set-up link that Inquest printed when it started.
          </Notice>
        )}
        <EmailField autoFocus />
        <TextField name="password" label="Password" type="password" autoComplete="current-password" />
      </AuthForm>
    </AuthCard>
  );
}
