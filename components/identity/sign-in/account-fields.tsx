import type { z } from 'zod';
import { TextField, type TextFieldProps } from '@/components/ui/fields';
import { call } from '@/lib/client/call';
import { startSession } from '@/lib/client/session';
import type { api } from '@/lib/contracts/api';
import type { Arguments } from '@/lib/contracts/endpoint';
import { AuthForm } from './auth-card';

export const EmailField = (field: Partial<TextFieldProps>) => (
  <TextField name="email" label="Email" type="email" autoComplete="username" {...field} />
);

export const NewPasswordField = (field: Omit<TextFieldProps, 'name'>) => (
  <TextField name="password" type="password" autoComplete="new-password" hint="At least 8 characters." {...field} />
);

type SignUpEndpoint = (typeof api)['createFirstAccount' | 'signUp' | 'signUpInvited'];

interface Props {
  endpoint: SignUpEndpoint;
  token: string | undefined;
  /** An address that a link has settled, and that cannot be edited. */
  email?: string | null;
  submitLabel?: string;
}

/** Makes an account, with a team if the route makes one, and signs in. */
export function AccountForm({ endpoint, token, email, submitLabel = 'Create account' }: Props) {
  async function create(body: z.output<typeof endpoint.body>) {
    await call(endpoint, { body } as Arguments<SignUpEndpoint>);
    await startSession(body, '/');
  }
  return (
    <AuthForm shape={endpoint.body} given={{ token }} send={create} submitLabel={submitLabel}>
      <TextField name="name" label="Your name" autoComplete="name" autoFocus />
      <EmailField value={email ?? undefined} hint={email && 'The link is for this address.'} />
      <NewPasswordField label="Password" />
      {'teamName' in endpoint.body.shape && <TextField name="teamName" label="Team name" autoComplete="organization" />}
    </AuthForm>
  );
}
