import { Plus } from 'lucide-react';
import { useState } from 'react';
import { ShownOnce } from '@/components/ui/shown-once';
import { Dialog, DialogButton } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { call } from '@/lib/client/call';
import { useSubmit } from '@/lib/client/use-submit';
import { api } from '@/lib/contracts/api';
import { Named } from '@/lib/contracts/team-people';
import { RequiredLabels } from '@/lib/contracts/team-runners';
import { LabelsField, labelsOf } from './labels-field';

const NewRunner = Named.extend(RequiredLabels.shape);

const quoted = (word: string) => (/^[\w.:/-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

/** The token goes in the environment, since every user of a machine can read a process's arguments. */
function commandFor(secret: string, name: string, labels: string[]) {
  const options = ['--url', location.origin, '--name', name, ...labels.flatMap((label) => ['--label', label])];
  return `INQUEST_TOKEN=${secret} npm run runner -- ${options.map(quoted).join(' ')}`;
}

function AddRunnerDialog({ onClose }: { onClose: () => void }) {
  const [labels, setLabels] = useState('');
  const [command, setCommand] = useState<string>();
  const submission = useSubmit(
    NewRunner,
    async ({ name, labels }) =>
      commandFor((await call(api.createToken, { body: { name, kind: 'runner' } })).secret, name, labels),
    setCommand,
  );
  return (
    <Dialog title="Add a runner" onClose={onClose}>
      {command ? (
        <ShownOnce text={command} what="the command" onClose={onClose}>
          Run this in a clone of Inquest on the runner’s machine. The runner shows up here once it connects.
        </ShownOnce>
      ) : (
        <Form
          submission={submission}
          submitLabel="Create the command"
          onSubmit={(fields) => submission.submit({ name: String(fields.get('name')), labels: labelsOf(labels) })}
        >
          <TextField name="name" label="Name" placeholder="Build server" />
          <LabelsField
            hint="Optional. A project can give its jobs only to runners with certain labels."
            value={labels}
            onChange={setLabels}
          />
        </Form>
      )}
    </Dialog>
  );
}

export function AddRunnerButton() {
  return (
    <DialogButton variant="primary" icon={Plus} label="Add a runner">
      {(close) => <AddRunnerDialog onClose={close} />}
    </DialogButton>
  );
}
