import { ShieldOff } from 'lucide-react';
import { useIssueForm } from '@/components/investigation/steering/use-issue-form';
import { Dialog, DialogButton } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Sentence } from '@/components/ui/sentence';
import { useIssue } from '@/lib/client/current-issue';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import type { Option, ProofCheck } from '@/lib/contracts/option';

interface Props {
  option: Option;
  /** A check of the proof, or a finding of the review. */
  check: Pick<ProofCheck, 'key' | 'summary'>;
}

function WaiveDialog({ option, check, onClose }: Props & { onClose: () => void }) {
  const { field, form } = useIssueForm(api.waiveCheck, {
    name: `waiver.${option.id}.${check.key}`,
    initial: { reason: '' },
    toBody: ({ reason }) => ({ optionId: option.id, checkKey: check.key, reason }),
    onDone: onClose,
  });
  return (
    <Dialog title="Waive this block" description={<Sentence>{check.summary}</Sentence>} onClose={onClose}>
      <Form {...form} submitLabel="Waive">
        <TextField {...field.reason} label="Reason" rows={3} hint="It is recorded with your name, in the trail." />
      </Form>
    </Dialog>
  );
}

export function WaiveButton(props: Props) {
  const undecided = useIssue().nextStep.accepts.includes('patch');
  if (!useCan('overrule') || !undecided || props.option.proof === 'pending') return null;
  return (
    <DialogButton small icon={ShieldOff} label="Waive this block">
      {(close) => <WaiveDialog {...props} onClose={close} />}
    </DialogButton>
  );
}
