import { TextField } from '@/components/ui/fields';

export function NewPasswordField({ label, autoFocus }: { label: string; autoFocus?: boolean }) {
  return (
    <TextField
      name="password"
      label={label}
      type="password"
      autoComplete="new-password"
      hint="At least 8 characters."
      autoFocus={autoFocus}
    />
  );
}

/** An `email` is one that a link has settled, and cannot be edited. */
export function AccountFields({ email }: { email?: string | null }) {
  return (
    <>
      <TextField name="name" label="Your name" autoComplete="name" autoFocus />
      <TextField
        name="email"
        label="Email"
        type="email"
        autoComplete="username"
        value={email ?? undefined}
        hint={email && 'The link is for this address.'}
      />
      <NewPasswordField label="Password" />
    </>
  );
}
