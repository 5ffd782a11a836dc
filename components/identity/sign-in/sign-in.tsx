'use client';

import { useQuery } from '@tanstack/react-query';
import Link from 'next/link';
import { z } from 'zod';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Notice } from '@/components/ui/notice';
import { queries } from '@/lib/client/queries';
import { startSession } from '@/lib/client/session';
import { useSubmit } from '@/lib/client/use-submit';
import { Email, type SignInOptions } from '@/lib/contracts/team-people';
import { AuthCard, WIDE_BUTTON } from './auth-card';
import { ProviderButtons } from './providers';

const Credentials = z.object({ email: Email, password: z.string().min(1) });

export function SignIn({ wanted, options }: { wanted: string; options: SignInOptions }) {
  const setup = useQuery(queries.setup());
  const submission = useSubmit(Credentials, (credentials) => startSession(credentials, wanted));
  const footer = (
    <>
      <Link href="/reset-password" className="link">
        Forgot your password?
      </Link>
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
      <Form
        submission={submission}
        submitLabel="Sign in"
        footerClassName={WIDE_BUTTON}
        onSubmit={(fields) =>
          submission.submit({ email: String(fields.get('email')), password: String(fields.get('password')) })
        }
      >
        {setup.data?.open && (
          <Notice tone="accent" title="There is no account yet">
            Open the set-up link that Inquest printed when it started.
          </Notice>
        )}
        <TextField name="email" label="Email" type="email" autoComplete="username" autoFocus />
        <TextField name="password" label="Password" type="password" autoComplete="current-password" />
      </Form>
    </AuthCard>
  );
}
