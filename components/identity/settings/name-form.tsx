import { useState } from 'react';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { useSubmit } from '@/lib/client/use-submit';
import { Named } from '@/lib/contracts/team-people';
import { Saved } from '@/components/ui/saved';

interface Props {
  label: string;
  name: string;
  save: (body: { name: string }) => Promise<unknown>;
}

export function NameForm({ label, name, save }: Props) {
  const [typed, setTyped] = useState<string>();
  const submission = useSubmit(Named, save);
  return (
    <Form
      submission={submission}
      submitLabel="Rename"
      aside={<Saved when={typed?.trim() === name} />}
      onSubmit={() => submission.submit({ name: typed ?? name })}
    >
      <TextField name="name" label={label} value={typed ?? name} onChange={setTyped} />
    </Form>
  );
}
