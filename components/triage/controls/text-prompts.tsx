import { useState } from 'react';
import { TextField, type TextFieldProps } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { useDraft } from '@/lib/client/use-draft';
import type { FieldErrors } from '@/lib/client/use-submit';
import { TriageChange } from '@/lib/contracts/board';
import { nameOf } from './expected';
import type { AskProps } from './pickers';
import { VERBS } from './verbs';

interface Props extends AskProps {
  action: 'defer' | 'close' | 'batch';
  title: string;
  description: string;
  field: TextFieldProps;
}

/** It closes before the server has answered, so the text stays as a draft until all went well. */
function TextPrompt({ action, field, subjects, send, ...dialog }: Props) {
  const { values, set, forget } = useDraft(`triage.${action}.${subjects[0]?.id}`, { text: '' });
  const [errors, setErrors] = useState<FieldErrors>({});

  async function submit() {
    const { data, error } = TriageChange.safeParse({ action, [field.name]: values.text });
    if (error) setErrors({ [field.name]: error.issues[0]?.message });
    else if (await send(data)) forget();
  }

  return (
    <FormDialog
      {...dialog}
      submission={{ errors, problem: null, pending: false }}
      onSubmit={submit}
      submitLabel={VERBS[action].label}
    >
      <TextField {...field} value={values.text} onChange={(text) => set({ text })} />
    </FormDialog>
  );
}

export const ReasonPrompt = (props: AskProps & { action: 'defer' | 'close' }) => (
  <TextPrompt
    {...props}
    title={`${VERBS[props.action].label} ${nameOf(props.subjects)}`}
    description="Work stops. An issue can be brought back with all that was found."
    field={{ name: 'reason', label: 'Reason', rows: 3 }}
  />
);

export const BatchPrompt = (props: AskProps) => (
  <TextPrompt
    {...props}
    action="batch"
    title={`Make a batch of ${nameOf(props.subjects)}`}
    description="Those in triage are started, the most severe first."
    field={{ name: 'name', label: 'Name' }}
  />
);
