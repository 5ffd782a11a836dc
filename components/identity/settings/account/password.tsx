import { useState } from 'react';
import { NewPasswordField } from '@/components/identity/sign-in/account-fields';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Group } from '@/components/ui/page';
import { callAndRenewSession } from '@/lib/client/call';
import { useSubmit } from '@/lib/client/use-submit';
import { api } from '@/lib/contracts/api';
import { PasswordChange } from '@/lib/contracts/team-people';
import { Saved } from '@/components/ui/saved';

export function Password({ hasPassword }: { hasPassword: boolean }) {
  const [changes, setChanges] = useState(0);
  const submission = useSubmit(
    PasswordChange,
    (body) => callAndRenewSession(api.changePassword, { body }),
    () => setChanges(changes + 1),
  );
  return (
    <Group title="Password" hint="A new one signs you out in every other browser.">
      <Form
        submission={submission}
        submitLabel={hasPassword ? 'Change password' : 'Set password'}
        aside={<Saved when={changes > 0 && !submission.problem}>Your password is changed</Saved>}
        onSubmit={(fields) =>
          submission.submit({ current: String(fields.get('current') ?? ''), password: String(fields.get('password')) })
        }
      >
        {/* The key empties the fields after a change. */}
        <div key={changes} className="grid gap-4 sm:grid-cols-2">
          {hasPassword && (
            <TextField name="current" label="Current password" type="password" autoComplete="current-password" />
          )}
          <NewPasswordField label="New password" />
        </div>
      </Form>
    </Group>
  );
}
