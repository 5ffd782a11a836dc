import { Dialog } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { api } from '@/lib/contracts/api';
import { useJobRequestForm } from './use-job-request-form';

export function BranchDialog({ onClose }: { onClose: () => void }) {
  const { field, form } = useJobRequestForm(api.offerBranch, {
    name: 'fetch',
    initial: { title: '', branch: '' },
    toBody: (offer) => offer,
    onDone: onClose,
  });
  return (
    <Dialog
      title="Offer a branch"
      description="A runner reads it as one patch, which gets the same proof as every other option."
      onClose={onClose}
    >
      <Form {...form} submitLabel="Prove this branch">
        <TextField {...field.branch} label="Branch" code hint="It must be pushed to the project’s repository." />
        <TextField {...field.title} label="Title" placeholder="What the branch does" />
      </Form>
    </Dialog>
  );
}
