import { Eye } from 'lucide-react';
import { useIssueDialog, type DialogProps } from '@/components/investigation/steering/use-issue-form';
import { ChoiceCards } from '@/components/ui/choice-cards';
import { DialogButton } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { useIssue } from '@/lib/client/current-issue';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import type { Option } from '@/lib/contracts/option';
import type { ReviewVerdict } from '@/lib/domain/vocabulary';
import { useIsOwn } from './use-is-own';

const VERDICTS = [
  { value: 'solid', label: 'Solid', hint: 'It removes the cause, and its tests show that.' },
  { value: 'tests_incomplete', label: 'Tests incomplete', hint: 'The change is right, but a case is untested.' },
  { value: 'inadequate', label: 'Inadequate', hint: 'It treats a symptom, or breaks something.' },
] as const;

function ReviewDialog({ option, ...dialog }: DialogProps & { option: Option }) {
  const { ruling } = useIssue();
  const { field, form } = useIssueDialog(api.reviewOption, dialog, {
    name: `review.${option.id}`,
    initial: { verdict: 'solid' as ReviewVerdict, summary: '' },
    toBody: (review) => ({ ...review, optionId: option.id }),
  });
  return (
    <FormDialog {...form} shape="large" description={option.title} submitLabel="Save the review">
      <ChoiceCards<ReviewVerdict> {...field.verdict} label="Verdict" choices={VERDICTS} />
      <TextField
        {...field.summary}
        label="Summary"
        rows={3}
        hint={ruling?.rule && 'After a solid review, the project’s rule may approve and push this fix at once.'}
      />
    </FormDialog>
  );
}

export function ReviewButton({ option }: { option: Option }) {
  const open = useIssue().nextStep.accepts.includes('decision') && !option.decision;
  const own = useIsOwn(option);
  if (!useCan('investigate') || !open || own) return null;
  return (
    <DialogButton small icon={Eye} label="Review it">
      {(close) => <ReviewDialog option={option} title="Review this fix" onClose={close} />}
    </DialogButton>
  );
}
