'use client';

import Link from 'next/link';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Notice } from '@/components/ui/notice';
import { call } from '@/lib/client/call';
import { startSession } from '@/lib/client/session';
import { useSubmit } from '@/lib/client/use-submit';
import { api } from '@/lib/contracts/api';
import { SignUp, type SignInOptions } from '@/lib/contracts/team-people';
import { AccountFields, accountOf } from './account-fields';
import { AuthCard, WIDE_BUTTON } from './auth-card';
import { LinkRequest } from './link-request';
import { ProviderButtons } from './providers';

interface MailedLink {
  token: string | undefined;
  /** The address that the token proves. */
  email: string | null;
}

function SignUpForm({ token, email }: MailedLink) {
  const submission = useSubmit(SignUp, async (body) => {
    await call(api.signUp, { body });
    await startSession(body, '/');
  });
  return (
    <Form
      submission={submission}
      submitLabel="Create account"
      footerClassName={WIDE_BUTTON}
      onSubmit={(fields) =>
        submission.submit({ ...accountOf(fields), token, teamName: String(fields.get('teamName')) })
      }
    >
      <AccountFields email={email} />
      <TextField name="teamName" label="Team name" autoComplete="organization" />
    </Form>
  );
}

export function SignUpCard({ options, token, email }: MailedLink & { options: SignInOptions }) {
  const footer = (
    <>
      Have an account?{' '}
      <Link href="/sign-in" className="link">
        Sign in
      </Link>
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
        <SignUpForm token={token} email={email} />
      )}
    </AuthCard>
  );
}
