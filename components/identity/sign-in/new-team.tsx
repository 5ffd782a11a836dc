'use client';

import { TextField } from '@/components/ui/fields';
import { TextLink } from '@/components/ui/text-link';
import { call } from '@/lib/client/call';
import { openTeam } from '@/lib/client/tab-team';
import { api } from '@/lib/contracts/api';
import { Named } from '@/lib/contracts/team-people';
import { AuthCard, AuthForm } from './auth-card';
import { SignedInAs } from './signed-in-as';

export function NewTeam({ email, hasTeam }: { email: string; hasTeam: boolean }) {
  const create = (body: { name: string }) => call(api.createTeam, { body }).then(({ id }) => openTeam(id));
  return (
    <AuthCard
      title={hasTeam ? 'New team' : 'You are not in a team'}
      hint={
        hasTeam
          ? 'It has its own projects, members and runners. You are its owner.'
          : 'Ask an owner for an invitation to theirs, or start your own.'
      }
      footer={hasTeam ? <TextLink href="/">Back to the board</TextLink> : <SignedInAs email={email} />}
    >
      <AuthForm shape={Named} send={create} submitLabel="Create team">
        <TextField name="name" label="Team name" autoComplete="organization" autoFocus />
      </AuthForm>
    </AuthCard>
  );
}
