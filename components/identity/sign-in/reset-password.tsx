'use client';

import Link from 'next/link';
import { Copyable } from '@/components/ui/copy-button';
import { Form } from '@/components/ui/form';
import { Notice } from '@/components/ui/notice';
import { call } from '@/lib/client/call';
import { startSession } from '@/lib/client/session';
import { useSubmit } from '@/lib/client/use-submit';
import { api } from '@/lib/contracts/api';
import { PasswordReset } from '@/lib/contracts/team-people';
import { NewPasswordField } from './account-fields';
import { AuthCard, WIDE_BUTTON } from './auth-card';
import { LinkRequest } from './link-request';

export function ChoosePassword({ token, email }: { token: string; email: string }) {
  const submission = useSubmit(PasswordReset, async (body) => {
    await call(api.resetPassword, { body });
    await startSession({ email, password: body.password }, '/');
  });
  return (
    <AuthCard title="Choose a new password" hint={`This signs ${email} out everywhere else.`}>
      <Form
        submission={submission}
        submitLabel="Save and sign in"
        footerClassName={WIDE_BUTTON}
        onSubmit={(fields) => submission.submit({ token, password: String(fields.get('password')) })}
      >
        <NewPasswordField label="New password" autoFocus />
      </Form>
    </AuthCard>
  );
}

export function AskForReset({ mail, expired }: { mail: boolean; expired: boolean }) {
  const hint = mail
    ? 'You get a link by mail, with which to choose a new one.'
    : 'This server sends no mail. Ask its operator for a link, which this command prints:';
  return (
    <AuthCard
      title="Reset your password"
      hint={hint}
      footer={
        <Link href="/sign-in" className="link">
          Back to sign-in
        </Link>
      }
    >
      {mail ? (
        <LinkRequest
          expired={expired}
          send={(body) => call(api.requestReset, { body })}
          sent={(email) => `If ${email} has an account, a link is on its way. It works for an hour.`}
        />
      ) : (
        <div className="grid gap-3">
          <Copyable text="inquest reset-password EMAIL" what="the command" />
          {expired && <Notice tone="warn">The link that you opened has expired or has been used.</Notice>}
        </div>
      )}
    </AuthCard>
  );
}
