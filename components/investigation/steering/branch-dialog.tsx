import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { api } from '@/lib/contracts/api';
import type { DialogProps } from './use-issue-form';
import { useJobRequestDialog } from './use-job-request-dialog';

export function BranchDialog(dialog: DialogProps) {
  const { field, form } = useJobRequestDialog(api.offerBranch, dialog, {
    name: 'fetch',
    initial: { title: '', branch: '' },
    toBody: (offer) => offer,
  });
  return (
    <FormDialog
      {...form}
      description="A runner reads it as one patch, which gets the same proof as every other option."
      submitLabel="Prove this branch"
    >
      <TextField {...field.branch} label="Branch" code hint="It must be pushed to the project’s repository." />
      <TextField {...field.title} label="Title" placeholder="What the branch does" />
    </FormDialog>
  );
}
