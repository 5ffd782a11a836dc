import { Dialog } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { call } from '@/lib/client/call';
import { api } from '@/lib/contracts/api';
import { useJobRequestForm } from './use-job-request-form';

export function BranchDialog({ onClose }: { onClose: () => void }) {
  const { values, set, form } = useJobRequestForm({
    name: 'fetch',
    initial: { title: '', branch: '' },
    shape: api.offerBranch.body,
    toBody: (offer) => offer,
    send: (request) => call(api.offerBranch, request),
    onDone: onClose,
  });
  return (
    <Dialog
      title="Offer a branch"
      description="A runner reads it as one patch, which gets the same proof as every other option."
      onClose={onClose}
    >
      <Form {...form} submitLabel="Prove this branch">
        <TextField
          name="branch"
          label="Branch"
          code
          hint="It must be pushed to the project’s repository."
          value={values.branch}
          onChange={(branch) => set({ branch })}
        />
        <TextField
          name="title"
          label="Title"
          placeholder="What the branch does"
          value={values.title}
          onChange={(title) => set({ title })}
        />
      </Form>
    </Dialog>
  );
}
