'use client';

import type { z } from 'zod';
import { ButtonLink } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { TextLink } from '@/components/ui/text-link';
import { call } from '@/lib/client/call';
import { signInPath } from '@/lib/client/paths';
import { openTeam } from '@/lib/client/tab-team';
import { api } from '@/lib/contracts/api';
import { ByLink, type Invitation, type SignInOptions } from '@/lib/contracts/team-people';
import { AccountForm } from './account-fields';
import { AuthCard, AuthForm } from './auth-card';
import { ProviderButtons } from './providers';
import { SignedInAs } from './signed-in-as';

interface Props extends Pick<SignInOptions, 'providers'> {
  token: string;
  offer: (Pick<Invitation, 'role' | 'email' | 'invitedBy'> & { teamName: string }) | null;
  /** The email of whoever is signed in. */
  signedIn: string | undefined;
}

const accept = (body: z.output<typeof ByLink>) =>
  call(api.acceptInvitation, { body }).then(({ teamId }) => openTeam(teamId));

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
      Have an account? <TextLink href={signInPath(here)}>Sign in to join</TextLink>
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
          <AccountForm endpoint={api.signUpInvited} token={token} email={email} submitLabel="Create account and join" />
        </>
      ) : email && email !== signedIn ? (
        <Notice tone="warn">This invitation is for {email}. Sign out, and open the link again.</Notice>
      ) : (
        <AuthForm shape={ByLink} given={{ token }} send={accept} submitLabel="Join the team" />
      )}
    </AuthCard>
  );
}
