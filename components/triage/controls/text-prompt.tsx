import { useState } from 'react';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { useDraft } from '@/lib/client/use-draft';
import type { FieldErrors } from '@/lib/client/use-submit';
import { TriageChange } from '@/lib/contracts/board';
import { nameOf } from './expected';
import type { AskProps } from './pickers';
import { VERBS } from './verbs';

const REASON = {
  description: 'Work stops. An issue can be brought back with all that was found.',
  field: { name: 'reason', label: 'Reason', rows: 3 },
};
const PROMPTS = {
  defer: { title: VERBS.defer.label, ...REASON },
  close: { title: VERBS.close.label, ...REASON },
  batch: {
    title: 'Make a batch of',
    description: 'Those in triage are started, the most severe first.',
    field: { name: 'name', label: 'Name' },
  },
};

/** It closes before the server has answered, so the text stays as a draft until all went well. */
export function TextPrompt({ action, subjects, send, onClose }: AskProps & { action: keyof typeof PROMPTS }) {
  const { title, description, field } = PROMPTS[action];
  const { values, set, forget } = useDraft(`triage.${action}.${subjects[0]?.id}`, { text: '' });
  const [errors, setErrors] = useState<FieldErrors>({});

  async function submit() {
    const { data, error } = TriageChange.safeParse({ action, [field.name]: values.text });
    if (error) setErrors({ [field.name]: error.issues[0]?.message });
    else if (await send(data)) forget();
  }

  return (
    <FormDialog
      title={`${title} ${nameOf(subjects)}`}
      description={description}
      onClose={onClose}
      submission={{ errors, problem: null, pending: false }}
      onSubmit={submit}
      submitLabel={VERBS[action].label}
    >
      <TextField {...field} value={values.text} onChange={(text) => set({ text })} />
    </FormDialog>
  );
}
