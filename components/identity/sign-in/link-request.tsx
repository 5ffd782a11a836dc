import { useState } from 'react';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Notice } from '@/components/ui/notice';
import { useSubmit } from '@/lib/client/use-submit';
import { ByEmail } from '@/lib/contracts/team-people';
import { WIDE_BUTTON } from './auth-card';

interface Props {
  send: (body: { email: string }) => Promise<unknown>;
  sent: (email: string) => string;
  /** They came by a link that no longer works. */
  expired: boolean;
}

/** Asks for an address to which a link is then mailed. */
export function LinkRequest({ send, sent, expired }: Props) {
  const [email, setEmail] = useState<string>();
  const submission = useSubmit(ByEmail, (body) => send(body).then(() => body.email), setEmail);
  if (email)
    return (
      <Notice tone="accent" title="Check your mail">
        {sent(email)}
      </Notice>
    );
  return (
    <Form
      submission={submission}
      submitLabel="Send the link"
      footerClassName={WIDE_BUTTON}
      onSubmit={(fields) => submission.submit({ email: String(fields.get('email')) })}
    >
      {expired && <Notice tone="warn">That link has expired or has been used. Ask for a new one.</Notice>}
      <TextField name="email" label="Email" type="email" autoComplete="username" autoFocus />
    </Form>
  );
}
