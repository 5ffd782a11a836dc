import { ShieldOff } from 'lucide-react';
import { useIssueForm } from '@/components/investigation/steering/use-issue-form';
import { Button } from '@/components/ui/button';
import { Dialog, Opener } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Sentence } from '@/components/ui/sentence';
import { call } from '@/lib/client/call';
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
  const { values, set, form } = useIssueForm({
    name: `waiver.${option.id}.${check.key}`,
    initial: { reason: '' },
    shape: api.waiveCheck.body,
    toBody: ({ reason }) => ({ optionId: option.id, checkKey: check.key, reason }),
    send: (request) => call(api.waiveCheck, request),
    onDone: onClose,
  });
  return (
    <Dialog title="Waive this block" description={<Sentence>{check.summary}</Sentence>} onClose={onClose}>
      <Form {...form} submitLabel="Waive">
        <TextField
          name="reason"
          label="Reason"
          rows={3}
          hint="It is recorded with your name, in the trail."
          value={values.reason}
          onChange={(reason) => set({ reason })}
        />
      </Form>
    </Dialog>
  );
}

export function WaiveButton(props: Props) {
  const undecided = useIssue().nextStep.accepts.includes('patch');
  if (!useCan('overrule') || !undecided || props.option.proof === 'pending') return null;
  return (
    <Opener
      button={(open) => (
        <Button small icon={ShieldOff} onClick={open}>
          Waive this block
        </Button>
      )}
    >
      {(close) => <WaiveDialog {...props} onClose={close} />}
    </Opener>
  );
}
