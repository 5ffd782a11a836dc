'use client';

import Link from 'next/link';
import { ButtonLink } from '@/components/ui/button';
import { Form } from '@/components/ui/form';
import { Notice } from '@/components/ui/notice';
import { call } from '@/lib/client/call';
import { signInPath } from '@/lib/client/paths';
import { startSession } from '@/lib/client/session';
import { openTeam } from '@/lib/client/tab-team';
import { useSubmit } from '@/lib/client/use-submit';
import { api } from '@/lib/contracts/api';
import { ByLink, InvitedAccount, type Invitation, type SignInOptions } from '@/lib/contracts/team-people';
import { AccountFields, accountOf } from './account-fields';
import { AuthCard, WIDE_BUTTON } from './auth-card';
import { ProviderButtons } from './providers';
import { SignedInAs } from './signed-in-as';

interface Props extends Pick<SignInOptions, 'providers'> {
  token: string;
  offer: (Pick<Invitation, 'role' | 'email' | 'invitedBy'> & { teamName: string }) | null;
  /** The email of whoever is signed in. */
  signedIn: string | undefined;
}

function Accept({ token }: { token: string }) {
  const submission = useSubmit(
    ByLink,
    (body) => call(api.acceptInvitation, { body }),
    ({ teamId }) => openTeam(teamId),
  );
  return (
    <Form
      submission={submission}
      submitLabel="Join the team"
      footerClassName={WIDE_BUTTON}
      onSubmit={() => submission.submit({ token })}
    >
      {null}
    </Form>
  );
}

function NewAccount({ token, email }: { token: string; email: string | null }) {
  const submission = useSubmit(InvitedAccount, async (body) => {
    await call(api.signUpInvited, { body });
    await startSession(body, '/');
  });
  return (
    <Form
      submission={submission}
      submitLabel="Create account and join"
      footerClassName={WIDE_BUTTON}
      onSubmit={(fields) => submission.submit({ ...accountOf(fields), token })}
    >
      <AccountFields email={email} />
    </Form>
  );
}

export function Join({ token, offer, signedIn, providers }: Props) {
  if (!offer) {
    return (
      <AuthCard
        title="This invitation no longer works"
        hint="It has expired, been used or been revoked. Ask for a new one."
      >
        <ButtonLink href="/">Go to Inquest</ButtonLink>
      </AuthCard>
    );
  }
  const { teamName, role, email, invitedBy } = offer;
  const here = `/join/${token}`;
  const footer = signedIn ? (
    <SignedInAs email={signedIn} />
  ) : (
    <>
      Have an account?{' '}
      <Link href={signInPath(here)} className="link">
        Sign in to join
      </Link>
    </>
  );
  return (
    <AuthCard
      title={`Join ${teamName}`}
      hint={`${invitedBy} invites you as ${role === 'owner' ? 'an' : 'a'} ${role}.`}
      footer={footer}
    >
      {!signedIn ? (
        <>
          <ProviderButtons providers={providers} wanted={here} />
          <NewAccount token={token} email={email} />
        </>
      ) : email && email !== signedIn ? (
        <Notice tone="warn">This invitation is for {email}. Sign out, and open the link again.</Notice>
      ) : (
        <Accept token={token} />
      )}
    </AuthCard>
  );
}
