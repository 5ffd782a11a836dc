import { ChoiceCards } from '@/components/ui/choice-cards';
import { FormDialog } from '@/components/ui/form-dialog';
import { useIssue } from '@/lib/client/current-issue';
import { LANE_HINTS, LANE_WORDS } from '@/lib/client/words';
import { api } from '@/lib/contracts/api';
import { LANES, type Lane } from '@/lib/domain/vocabulary';
import { useIssueDialog, type DialogProps } from './use-issue-form';

export function LaneDialog(dialog: DialogProps) {
  const current = useIssue().lane;
  const { field, form } = useIssueDialog(api.actOnIssue, dialog, {
    name: 'lane',
    initial: { lane: current },
    toBody: ({ lane }) => ({ action: 'lane' as const, lane }),
  });
  const choices = LANES.map((value) => ({
    value,
    label: value === current ? `${LANE_WORDS[value]} (now)` : LANE_WORDS[value],
    hint: LANE_HINTS[value],
  }));
  return (
    <FormDialog
      {...form}
      long
      description="What was found is kept, unless the work moves to or from the project’s production ref."
      submitLabel="Change the lane"
    >
      <div className="sm:*:grid-cols-3">
        <ChoiceCards<Lane> {...field.lane} label="Lane" choices={choices} />
      </div>
    </FormDialog>
  );
}
