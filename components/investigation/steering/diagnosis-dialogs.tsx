import { ChoiceCards } from '@/components/ui/choice-cards';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { api } from '@/lib/contracts/api';
import { NO_PLACE, PlaceFields, placeOf } from './place-fields';
import { useIssueDialog, type DialogProps } from './use-issue-form';

export function AddendumDialog(dialog: DialogProps) {
  const { field, form } = useIssueDialog(api.addAddendum, dialog, {
    name: 'addendum',
    initial: { text: '', ...NO_PLACE },
    toBody: ({ text, ...place }) => ({ text, at: placeOf(place) }),
  });
  return (
    <FormDialog
      {...form}
      description="The locked diagnosis stays as it is. To change the cause, add a hypothesis and have it tested."
      submitLabel="Add to the diagnosis"
    >
      <TextField {...field.text} label="Addendum" rows={3} />
      <PlaceFields field={field} />
    </FormDialog>
  );
}

const EXTENTS = [
  { value: 'folders', label: 'Allow more folders', hint: 'The lock holds for the rest.' },
  { value: 'lift', label: 'Lift the lock', hint: 'A fix may change any folder.' },
] as const;
type Extent = (typeof EXTENTS)[number]['value'];

export function UnlockDialog(dialog: DialogProps) {
  const { values, field, form } = useIssueDialog(api.actOnIssue, dialog, {
    name: 'unlock',
    initial: { extent: 'folders' as Extent, folders: '', reason: '' },
    toBody: ({ extent, folders, reason }) => ({
      action: 'unlock' as const,
      reason,
      // An empty field gives one empty folder, which is refused: no folder at all would lift the lock.
      folders: extent === 'lift' ? [] : folders.trim().split(/\s*\n\s*/),
    }),
  });
  return (
    <FormDialog {...form} description="Options that the lock blocked are proven again." submitLabel="Unlock">
      <ChoiceCards<Extent> {...field.extent} label="Extent" choices={EXTENTS} />
      {values.extent === 'folders' && (
        <TextField {...field.folders} label="Folders" code rows={2} hint="One a line, from the repository’s root." />
      )}
      <TextField {...field.reason} label="Reason" rows={2} />
    </FormDialog>
  );
}
