import { KeyRound, Plus } from 'lucide-react';
import { z } from 'zod';
import { Confirm } from '@/components/ui/confirm';
import { DialogButton } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { Section } from '@/components/ui/page';
import { call } from '@/lib/client/call';
import { useSubmit } from '@/lib/client/use-submit';
import { api } from '@/lib/contracts/api';
import type { Project } from '@/lib/contracts/project';
import { Environment } from '@/lib/contracts/project-config';

const Secret = z.object({ name: Environment.keyType, value: z.string().min(1) });

const setSecret = (id: string, name: string, value: string | null) =>
  call(api.changeProject, { params: { id }, body: { secrets: { [name]: value } } });

/** It keeps no draft: a secret must not rest in the browser's storage. */
function SecretDialog({ projectId, onClose }: { projectId: string; onClose: () => void }) {
  const submission = useSubmit(Secret, ({ name, value }) => setSecret(projectId, name, value), onClose);
  return (
    <FormDialog
      title="Add a secret"
      description="It replaces one of the same name, and is never shown again."
      onClose={onClose}
      submission={submission}
      submitLabel="Save secret"
      onSubmit={(fields) =>
        submission.submit({ name: String(fields.get('name')).trim(), value: String(fields.get('value')) })
      }
    >
      <TextField name="name" label="Name" code placeholder="NPM_TOKEN" />
      <TextField name="value" label="Value" code rows={2} />
    </FormDialog>
  );
}

export function Secrets({ project: { id, secretNames } }: { project: Project }) {
  const add = (
    <DialogButton icon={Plus} label="Add a secret">
      {(close) => <SecretDialog projectId={id} onClose={close} />}
    </DialogButton>
  );
  return (
    <Section title="Secrets" hint="Variables that are stored encrypted and hidden in logs." aside={add}>
      <ul className="card divide-y">
        {secretNames.map((name) => (
          <li key={name} className="flex items-center gap-2 py-2 pr-2 pl-4">
            <KeyRound className="text-muted" />
            <code className="min-w-0 flex-1 truncate text-xs">{name}</code>
            <Confirm verb="Remove" subject={name} act={() => setSecret(id, name, null)}>
              Commands that need it will fail until you add it again.
            </Confirm>
          </li>
        ))}
        {secretNames.length === 0 && <li className="p-4 text-muted">This project has no secrets.</li>}
      </ul>
    </Section>
  );
}
