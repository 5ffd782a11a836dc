'use client';

import Link from 'next/link';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { call } from '@/lib/client/call';
import { openTeam } from '@/lib/client/tab-team';
import { useSubmit } from '@/lib/client/use-submit';
import { api } from '@/lib/contracts/api';
import { Named } from '@/lib/contracts/team-people';
import { AuthCard, WIDE_BUTTON } from './auth-card';
import { SignedInAs } from './signed-in-as';

export function NewTeam({ email, hasTeam }: { email: string; hasTeam: boolean }) {
  const submission = useSubmit(
    Named,
    (body) => call(api.createTeam, { body }),
    ({ id }) => openTeam(id),
  );
  return (
    <AuthCard
      title={hasTeam ? 'New team' : 'You are not in a team'}
      hint={
        hasTeam
          ? 'It has its own projects, members and runners. You are its owner.'
          : 'Ask an owner for an invitation to theirs, or start your own.'
      }
      footer={
        hasTeam ? (
          <Link href="/" className="link">
            Back to the board
          </Link>
        ) : (
          <SignedInAs email={email} />
        )
      }
    >
      <Form
        submission={submission}
        submitLabel="Create team"
        footerClassName={WIDE_BUTTON}
        onSubmit={(fields) => submission.submit({ name: String(fields.get('name')) })}
      >
        <TextField name="name" label="Team name" autoComplete="organization" autoFocus />
      </Form>
    </AuthCard>
  );
}
