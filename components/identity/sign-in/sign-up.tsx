'use client';

import type { z } from 'zod';
import { TextField } from '@/components/ui/fields';
import { Notice } from '@/components/ui/notice';
import { TextLink } from '@/components/ui/text-link';
import { call } from '@/lib/client/call';
import { startSession } from '@/lib/client/session';
import { api } from '@/lib/contracts/api';
import { SignUp, type SignInOptions } from '@/lib/contracts/team-people';
import { AccountFields } from './account-fields';
import { AuthCard, AuthForm } from './auth-card';
import { LinkRequest } from './link-request';
import { ProviderButtons } from './providers';

interface MailedLink {
  token: string | undefined;
  /** The address that the token proves. */
  email: string | null;
}

async function createAccount(body: z.output<typeof SignUp>) {
  await call(api.signUp, { body });
  await startSession(body, '/');
}

export function SignUpCard({ options, token, email }: MailedLink & { options: SignInOptions }) {
  const footer = (
    <>
      Have an account? <TextLink href="/sign-in">Sign in</TextLink>
    </>
  );
  if (!options.signUp) {
    return (
      <AuthCard title="Sign-up is closed" hint="This server takes new people by invitation." footer={footer}>
        <Notice tone="accent">Ask an owner of your team to invite you.</Notice>
      </AuthCard>
    );
  }
  return (
    <AuthCard title="Create an account" hint="You start with a team of your own, and can join others." footer={footer}>
      {!email && <ProviderButtons providers={options.providers} wanted="/" />}
      {options.mail && !email ? (
        <LinkRequest
          expired={Boolean(token)}
          send={(body) => call(api.requestSignUp, { body })}
          sent={(to) => `A message to ${to} says how to go on.`}
        />
      ) : (
        <AuthForm shape={SignUp} given={{ token }} send={createAccount} submitLabel="Create account">
          <AccountFields email={email} />
          <TextField name="teamName" label="Team name" autoComplete="organization" />
        </AuthForm>
      )}
    </AuthCard>
  );
}
