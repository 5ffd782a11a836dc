'use client';

import type { z } from 'zod';
import { Copyable } from '@/components/ui/copy-button';
import { Notice } from '@/components/ui/notice';
import { TextLink } from '@/components/ui/text-link';
import { call } from '@/lib/client/call';
import { startSession } from '@/lib/client/session';
import { api } from '@/lib/contracts/api';
import { PasswordReset } from '@/lib/contracts/team-people';
import { NewPasswordField } from './account-fields';
import { AuthCard, AuthForm } from './auth-card';
import { LinkRequest } from './link-request';

export function ChoosePassword({ token, email }: { token: string; email: string }) {
  async function reset(body: z.output<typeof PasswordReset>) {
    await call(api.resetPassword, { body });
    await startSession({ email, password: body.password }, '/');
  }
  return (
    <AuthCard title="Choose a new password" hint={`This signs ${email} out everywhere else.`}>
      <AuthForm shape={PasswordReset} given={{ token }} send={reset} submitLabel="Save and sign in">
        <NewPasswordField label="New password" autoFocus />
      </AuthForm>
    </AuthCard>
  );
}

export function AskForReset({ mail, expired }: { mail: boolean; expired: boolean }) {
  const hint = mail
    ? 'You get a link by mail, with which to choose a new one.'
    : 'This server sends no mail. Ask its operator for a link, which this command prints:';
  return (
    <AuthCard title="Reset your password" hint={hint} footer={<TextLink href="/sign-in">Back to sign-in</TextLink>}>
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
