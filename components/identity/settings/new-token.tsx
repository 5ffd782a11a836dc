import { Plus } from 'lucide-react';
import { useState } from 'react';
import { CheckGroup } from '@/components/ui/check-field';
import { Dialog, DialogButton } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/fields';
import { DIALOG_FOOTER, Form } from '@/components/ui/form';
import { call } from '@/lib/client/call';
import { useSubmit } from '@/lib/client/use-submit';
import { useViewer } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import { NewToken } from '@/lib/contracts/team';
import { can, SCOPES, type Scope } from '@/lib/domain/identity/permissions';
import { SCOPE_WORDS } from './scope-words';
import { ShownOnce } from '@/components/ui/shown-once';

/** Enough to take a bug from its report to a branch. */
const USUAL: Scope[] = ['read', 'report', 'investigate', 'approve'];

function NewTokenDialog({ onClose }: { onClose: () => void }) {
  const { role } = useViewer();
  const [scopes, setScopes] = useState(USUAL);
  const [secret, setSecret] = useState<string | null>(null);
  const submission = useSubmit(
    NewToken,
    (body) => call(api.createToken, { body }),
    (token) => setSecret(token.secret),
  );

  return (
    <Dialog title="New API token" onClose={onClose}>
      {secret ? (
        <ShownOnce text={secret} what="the token" onClose={onClose}>
          Send it as a bearer token in the Authorization header.
        </ShownOnce>
      ) : (
        <Form
          submission={submission}
          submitLabel="Create token"
          footerClassName={DIALOG_FOOTER}
          onSubmit={(fields) => submission.submit({ kind: 'api', name: String(fields.get('name')), scopes })}
        >
          <TextField
            name="name"
            label="Name"
            placeholder="Continuous integration"
            hint="It acts under this name. It can never do more than you, and ends when you leave the team."
          />
          <CheckGroup
            name="scopes"
            label="Scopes"
            options={SCOPES.filter((scope) => can(role, scope))}
            words={SCOPE_WORDS}
            ifNone="Choose at least one scope."
            value={scopes}
            onChange={setScopes}
          />
        </Form>
      )}
    </Dialog>
  );
}

export function NewTokenButton() {
  return (
    <DialogButton icon={Plus} label="New API token">
      {(close) => <NewTokenDialog onClose={close} />}
    </DialogButton>
  );
}
