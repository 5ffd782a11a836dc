import { ShieldOff } from 'lucide-react';
import { useIssueDialog, type DialogProps } from '@/components/investigation/steering/use-issue-form';
import { DialogButton } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { useIssue } from '@/lib/client/current-issue';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import type { Option, ProofCheck } from '@/lib/contracts/option';

interface Props {
  option: Option;
  /** A check of the proof, or a finding of the review. */
  check: Pick<ProofCheck, 'key' | 'summary'>;
}

function WaiveDialog({ option, check, ...dialog }: Props & DialogProps) {
  const { field, form } = useIssueDialog(api.waiveCheck, dialog, {
    name: `waiver.${option.id}.${check.key}`,
    initial: { reason: '' },
    toBody: ({ reason }) => ({ optionId: option.id, checkKey: check.key, reason }),
  });
  return (
    <FormDialog {...form} description={check.summary} submitLabel="Waive">
      <TextField {...field.reason} label="Reason" rows={3} hint="It is recorded with your name, in the trail." />
    </FormDialog>
  );
}

export function WaiveButton(props: Props) {
  const undecided = useIssue().nextStep.accepts.includes('patch');
  if (!useCan('overrule') || !undecided || props.option.proof === 'pending') return null;
  return (
    <DialogButton small icon={ShieldOff} label="Waive this block">
      {(close) => <WaiveDialog {...props} title="Waive this block" onClose={close} />}
    </DialogButton>
  );
}
