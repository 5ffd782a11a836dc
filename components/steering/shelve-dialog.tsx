import { Dialog } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { call } from '@/lib/client/call';
import { api } from '@/lib/contracts/api';
import { IssueAction } from '@/lib/contracts/steering';
import { MOVES } from './moves';
import { useIssueForm } from './use-issue-form';

export function ShelveDialog({ action, onClose }: { action: 'defer' | 'close'; onClose: () => void }) {
  const { values, set, form } = useIssueForm({
    name: action,
    initial: { reason: '' },
    shape: IssueAction,
    toBody: ({ reason }) => ({ action, reason }),
    send: (request) => call(api.actOnIssue, request),
    onDone: onClose,
  });
  const { label } = MOVES[action];
  return (
    <Dialog title={label} description="Work on it stops. It can be reopened with all that was found." onClose={onClose}>
      <Form {...form} submitLabel={label}>
        <TextField name="reason" label="Reason" rows={3} value={values.reason} onChange={(reason) => set({ reason })} />
      </Form>
    </Dialog>
  );
}
