import { ChoiceCards } from '@/components/ui/choice-cards';
import { Dialog } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { call } from '@/lib/client/call';
import { api } from '@/lib/contracts/api';
import { IssueAction, NewAddendum } from '@/lib/contracts/steering';
import { NO_PLACE, PlaceFields, placeOf } from './place-fields';
import { useIssueForm } from './use-issue-form';

export function AddendumDialog({ onClose }: { onClose: () => void }) {
  const { values, set, form } = useIssueForm({
    name: 'addendum',
    initial: { text: '', ...NO_PLACE },
    shape: NewAddendum,
    toBody: ({ text, ...place }) => ({ text, at: placeOf(place) }),
    send: (request) => call(api.addAddendum, request),
    onDone: onClose,
  });
  return (
    <Dialog
      title="Add an addendum"
      description="The locked diagnosis stays as it is. To change the cause, add a hypothesis and have it tested."
      onClose={onClose}
    >
      <Form {...form} submitLabel="Add to the diagnosis">
        <TextField name="text" label="Addendum" rows={3} value={values.text} onChange={(text) => set({ text })} />
        <PlaceFields values={values} set={set} />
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
  const { values, set, form } = useIssueForm({
    name: 'unlock',
    initial: { extent: 'folders' as Extent, folders: '', reason: '' },
    shape: IssueAction,
    toBody: ({ extent, folders, reason }) => ({
      action: 'unlock' as const,
      reason,
      // An empty field gives one empty folder, which is refused: no folder at all would lift the lock.
      folders: extent === 'lift' ? [] : folders.trim().split(/\s*\n\s*/),
    }),
    send: (request) => call(api.actOnIssue, request),
    onDone: onClose,
  });
  return (
    <Dialog title="Unlock the scope" description="Options that the lock blocked are proven again." onClose={onClose}>
      <Form {...form} submitLabel="Unlock">
        <ChoiceCards<Extent>
          label="Extent"
          choices={EXTENTS}
          value={values.extent}
          onChange={(extent) => set({ extent })}
        />
        {values.extent === 'folders' && (
          <TextField
            name="folders"
            label="Folders"
            code
            rows={2}
            hint="One a line, from the repository’s root."
            value={values.folders}
            onChange={(folders) => set({ folders })}
          />
        )}
        <TextField name="reason" label="Reason" rows={2} value={values.reason} onChange={(reason) => set({ reason })} />
      </Form>
    </Dialog>
  );
}
