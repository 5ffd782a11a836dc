/** The moves that take one piece of text. */
import type { z } from 'zod';
import { TextField, type TextFieldProps } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { useIssue } from '@/lib/client/current-issue';
import { api } from '@/lib/contracts/api';
import { IssueAction } from '@/lib/contracts/steering';
import type { Move } from './moves';
import { useIssueDialog, type DialogProps } from './use-issue-form';

interface Props extends DialogProps {
  /** The name of its draft. */
  name: string;
  description: string;
  submitLabel?: string;
  field?: TextFieldProps;
  toBody: (text: string) => z.input<typeof IssueAction>;
}

const REASON = { name: 'reason', label: 'Reason', rows: 3 };

export function TextDialog({ name, description, submitLabel, field = REASON, toBody, ...dialog }: Props) {
  const { values, set, form } = useIssueDialog(api.actOnIssue, dialog, {
    name,
    initial: { text: '' },
    toBody: ({ text }) => toBody(text),
  });
  return (
    <FormDialog {...form} description={description} submitLabel={submitLabel ?? dialog.title}>
      <TextField {...field} value={values.text} onChange={(text) => set({ text })} />
    </FormDialog>
  );
}

const DuplicateDialog = (dialog: DialogProps) => (
  <TextDialog
    {...dialog}
    name="duplicate"
    description="Work on it stops, and each issue links to the other."
    field={{ name: 'of', label: 'Key of the original', placeholder: useIssue().key.replace(/\d+$/, '…') }}
    toBody={(of) => ({ action: 'duplicate', of })}
  />
);

const dialogOf = (move: Move, props: Omit<Props, 'name' | keyof DialogProps>) =>
  function MoveDialog(dialog: DialogProps) {
    return <TextDialog name={move} {...props} {...dialog} />;
  };

const SHELVED = 'Work on it stops. It can be brought back with all that was found.';

export const TEXT_DIALOGS = {
  duplicate: DuplicateDialog,
  defer: dialogOf('defer', { description: SHELVED, toBody: (reason) => ({ action: 'defer', reason }) }),
  close: dialogOf('close', { description: SHELVED, toBody: (reason) => ({ action: 'close', reason }) }),
  question: dialogOf('question', {
    description: 'Ask for one thing. The work resumes with the answer.',
    submitLabel: 'Ask',
    field: { name: 'question', label: 'Question', rows: 2 },
    toBody: (question) => ({ action: 'ask', question }),
  }),
  forensic: dialogOf('forensic', {
    description:
      'Work goes on from logs and history, with no reproducer. Confidence stays low, and every option and report shows the gap.',
    submitLabel: 'Go on without a reproducer',
    field: { ...REASON, hint: 'Why can there be no reproducer? It is recorded with your name.' },
    toBody: (reason) => ({ action: 'forensic', reason }),
  }),
  idea: dialogOf('idea', {
    description: 'The agent writes the patch, which gets the same proof as every other option.',
    submitLabel: 'Have it written',
    field: { name: 'idea', label: 'Idea', rows: 4 },
    toBody: (idea) => ({ action: 'idea', idea }),
  }),
  thought: dialogOf('thought', {
    description: 'The search for the cause runs again, and its investigators are given your words.',
    submitLabel: 'Diagnose again',
    field: {
      name: 'thought',
      label: 'Line of thought',
      rows: 4,
      hint: 'Say where to look, and name files or functions.',
    },
    toBody: (thought) => ({ action: 'rerun', from: 'diagnose', thought }),
  }),
};
