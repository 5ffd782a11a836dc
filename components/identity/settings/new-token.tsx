import { CheckGroup } from '@/components/ui/check-field';
import { TextField } from '@/components/ui/fields';
import { DIALOG_FOOTER } from '@/components/ui/form';
import { call } from '@/lib/client/call';
import { useFields } from '@/lib/client/fields';
import { useViewer } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import { NewToken } from '@/lib/contracts/team';
import { can, SCOPES, type Scope } from '@/lib/domain/identity/permissions';
import { SCOPE_WORDS } from './scope-words';
import { ShownOnceDialog } from '@/components/ui/shown-once';

/** Enough to take a bug from its report to a branch. */
const USUAL: Scope[] = ['read', 'report', 'investigate', 'approve'];

export function NewTokenDialog({ onClose }: { onClose: () => void }) {
  const { role } = useViewer();
  const { values, field } = useFields({ name: '', scopes: USUAL });
  return (
    <ShownOnceDialog
      title="New API token"
      submitLabel="Create token"
      footerClassName={DIALOG_FOOTER}
      shape={NewToken}
      body={{ kind: 'api', ...values }}
      create={async (body) => (await call(api.createToken, { body })).secret}
      what="the token"
      instruction="Send it as a bearer token in the Authorization header."
      onClose={onClose}
    >
      <TextField
        {...field.name}
        label="Name"
        placeholder="Continuous integration"
        hint="It acts under this name. It can never do more than you, and ends when you leave the team."
      />
      <CheckGroup
        {...field.scopes}
        label="Scopes"
        options={SCOPES.filter((scope) => can(role, scope))}
        words={SCOPE_WORDS}
        ifNone="Choose at least one scope."
      />
    </ShownOnceDialog>
  );
}
