import { z } from 'zod';
import { ShownOnceDialog } from '@/components/ui/shown-once';
import { TextField } from '@/components/ui/fields';
import { call } from '@/lib/client/call';
import { useFields } from '@/lib/client/fields';
import { api } from '@/lib/contracts/api';
import { Named } from '@/lib/contracts/team-people';
import { RequiredLabels } from '@/lib/contracts/team-runners';
import { LabelsField, labelsOf } from './labels-field';

const NewRunner = Named.extend(RequiredLabels.shape);

const quoted = (word: string) => (/^[\w.:/-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

/** The token goes in the environment, since every user of a machine can read a process's arguments. */
async function createCommand({ name, labels }: z.output<typeof NewRunner>) {
  const { secret } = await call(api.createToken, { body: { name, kind: 'runner' } });
  const options = ['--url', location.origin, '--name', name, ...labels.flatMap((label) => ['--label', label])];
  return `INQUEST_TOKEN=${secret} npm run runner -- ${options.map(quoted).join(' ')}`;
}

export function AddRunnerDialog({ onClose }: { onClose: () => void }) {
  const { values, field } = useFields({ name: '', labels: '' });
  return (
    <ShownOnceDialog
      title="Add a runner"
      submitLabel="Create the command"
      shape={NewRunner}
      body={{ ...values, labels: labelsOf(values.labels) }}
      create={createCommand}
      what="the command"
      instruction="Run this in a clone of Inquest on the runner’s machine. The runner shows up here once it connects."
      onClose={onClose}
    >
      <TextField {...field.name} label="Name" placeholder="Build server" />
      <LabelsField
        {...field.labels}
        hint="Optional. A project can give its jobs only to runners with certain labels."
      />
    </ShownOnceDialog>
  );
}
