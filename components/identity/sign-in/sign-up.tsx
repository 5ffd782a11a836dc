'use client';

import { Notice } from '@/components/ui/notice';
import { TextLink } from '@/components/ui/text-link';
import { call } from '@/lib/client/call';
import { api } from '@/lib/contracts/api';
import type { SignInOptions } from '@/lib/contracts/team-people';
import { AccountForm } from './account-fields';
import { AuthCard } from './auth-card';
import { LinkRequest } from './link-request';
import { ProviderButtons } from './providers';

interface MailedLink {
  token: string | undefined;
  /** The address that the token proves. */
  email: string | null;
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
        <AccountForm endpoint={api.signUp} token={token} email={email} />
      )}
    </AuthCard>
  );
}
