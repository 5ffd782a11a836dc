import { useState } from 'react';
import { Notice } from '@/components/ui/notice';
import { ByEmail } from '@/lib/contracts/team-people';
import { EmailField } from './account-fields';
import { AuthForm } from './auth-card';

interface Props {
  send: (body: { email: string }) => Promise<unknown>;
  sent: (email: string) => string;
  /** They came by a link that no longer works. */
  expired: boolean;
}

/** Asks for an address to which a link is then mailed. */
export function LinkRequest({ send, sent, expired }: Props) {
  const [email, setEmail] = useState<string>();
  const request = (body: { email: string }) => send(body).then(() => setEmail(body.email));
  if (email)
    return (
      <Notice tone="accent" title="Check your mail">
        {sent(email)}
      </Notice>
    );
  return (
    <AuthForm shape={ByEmail} send={request} submitLabel="Send the link">
      {expired && <Notice tone="warn">That link has expired or has been used. Ask for a new one.</Notice>}
      <EmailField autoFocus />
    </AuthForm>
  );
}
