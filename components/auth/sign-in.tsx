'use client';

import { useQuery } from '@tanstack/react-query';
import { z } from 'zod';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Notice } from '@/components/ui/notice';
import { queries } from '@/lib/client/queries';
import { startSession } from '@/lib/client/session';
import { useSubmit } from '@/lib/client/use-submit';
import { FirstAccount } from '@/lib/contracts/team';
import { AuthCard } from './auth-card';

const Credentials = z.object({ email: FirstAccount.shape.email, password: z.string().min(1) });

export function SignIn({ wanted }: { wanted: string }) {
  const setup = useQuery(queries.setup());
  const submission = useSubmit(Credentials, (credentials) => startSession(credentials, wanted));
  return (
    <AuthCard title="Sign in" hint="Pick up where your team left off.">
      <Form
        submission={submission}
        submitLabel="Sign in"
        footerClassName="pt-1 [&_button]:grow"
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
