import { ChoiceCards } from '@/components/ui/choice-cards';
import { Dialog } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { api } from '@/lib/contracts/api';
import { NO_PLACE, PlaceFields, placeOf } from './place-fields';
import { useIssueForm } from './use-issue-form';

export function AddendumDialog({ onClose }: { onClose: () => void }) {
  const { field, form } = useIssueForm(api.addAddendum, {
    name: 'addendum',
    initial: { text: '', ...NO_PLACE },
    toBody: ({ text, ...place }) => ({ text, at: placeOf(place) }),
    onDone: onClose,
  });
  return (
    <Dialog
      title="Add an addendum"
      description="The locked diagnosis stays as it is. To change the cause, add a hypothesis and have it tested."
      onClose={onClose}
    >
      <Form {...form} submitLabel="Add to the diagnosis">
        <TextField {...field.text} label="Addendum" rows={3} />
        <PlaceFields field={field} />
      </Form>
    </Dialog>
  );
}

const EXTENTS = [
  { value: 'folders', label: 'Allow more folders', hint: 'The lock holds for the rest.' },
  { value: 'lift', label: 'Lift the lock', hint: 'A fix may change any folder.' },
] as const;
type Extent = (typeof EXTENTS)[number]['value'];

export function UnlockDialog({ onClose }: { onClose: () => void }) {
  const { values, field, form } = useIssueForm(api.actOnIssue, {
    name: 'unlock',
    initial: { extent: 'folders' as Extent, folders: '', reason: '' },
    toBody: ({ extent, folders, reason }) => ({
      action: 'unlock' as const,
      reason,
      // An empty field gives one empty folder, which is refused: no folder at all would lift the lock.
      folders: extent === 'lift' ? [] : folders.trim().split(/\s*\n\s*/),
    }),
    onDone: onClose,
  });
  return (
    <Dialog title="Unlock the scope" description="Options that the lock blocked are proven again." onClose={onClose}>
      <Form {...form} submitLabel="Unlock">
        <ChoiceCards<Extent> {...field.extent} label="Extent" choices={EXTENTS} />
        {values.extent === 'folders' && (
          <TextField {...field.folders} label="Folders" code rows={2} hint="One a line, from the repository’s root." />
        )}
        <TextField {...field.reason} label="Reason" rows={2} />
      </Form>
    </Dialog>
  );
}
