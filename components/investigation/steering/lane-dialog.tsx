import { ChoiceCards } from '@/components/ui/choice-cards';
import { Dialog } from '@/components/ui/dialog';
import { DIALOG_FOOTER, Form } from '@/components/ui/form';
import { useIssue } from '@/lib/client/current-issue';
import { LANE_HINTS, LANE_WORDS } from '@/lib/client/words';
import { api } from '@/lib/contracts/api';
import { LANES, type Lane } from '@/lib/domain/vocabulary';
import { useIssueForm } from './use-issue-form';

export function LaneDialog({ onClose }: { onClose: () => void }) {
  const current = useIssue().lane;
  const { field, form } = useIssueForm(api.actOnIssue, {
    name: 'lane',
    initial: { lane: current },
    toBody: ({ lane }) => ({ action: 'lane' as const, lane }),
    onDone: onClose,
  });
  const choices = LANES.map((value) => ({
    value,
    label: value === current ? `${LANE_WORDS[value]} (now)` : LANE_WORDS[value],
    hint: LANE_HINTS[value],
  }));
  return (
    <Dialog
      shape="large"
      title="Change the lane"
      description="What was found is kept, unless the work moves to or from the project’s production ref."
      onClose={onClose}
    >
      <Form {...form} submitLabel="Change the lane" footerClassName={DIALOG_FOOTER}>
        <div className="sm:*:grid-cols-3">
          <ChoiceCards<Lane> {...field.lane} label="Lane" choices={choices} />
        </div>
      </Form>
    </Dialog>
  );
}
