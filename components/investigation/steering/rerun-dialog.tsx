import { ChoiceCards } from '@/components/ui/choice-cards';
import { ConfirmDialog } from '@/components/ui/confirm';
import { FormDialog } from '@/components/ui/form-dialog';
import { call } from '@/lib/client/call';
import { useIssue } from '@/lib/client/current-issue';
import { PHASE_WORDS } from '@/lib/client/words';
import { api } from '@/lib/contracts/api';
import type { InvestigationPhase } from '@/lib/domain/vocabulary';
import { useIssueDialog, type DialogProps } from './use-issue-form';

const PHASES = [
  { value: 'reproduce', label: PHASE_WORDS.reproduce, hint: 'Start over on the newest commit.' },
  { value: 'diagnose', label: PHASE_WORDS.diagnose, hint: 'Keep the reproducer, and look for the cause again.' },
  { value: 'propose', label: PHASE_WORDS.propose, hint: 'Keep the diagnosis, and look for fixes again.' },
] as const;

export function RerunDialog(dialog: DialogProps) {
  const { diagnosis } = useIssue();
  const { field, form } = useIssueDialog(api.actOnIssue, dialog, {
    name: 'rerun',
    initial: { from: 'reproduce' as InvestigationPhase },
    toBody: ({ from }) => ({ action: 'rerun' as const, from }),
  });
  return (
    <FormDialog
      {...form}
      shape="large"
      description="Later findings are replaced. The trail, people’s patches and rejections are kept."
      submitLabel="Rerun"
    >
      <ChoiceCards<InvestigationPhase>
        {...field.from}
        label="Phase"
        choices={diagnosis ? PHASES : PHASES.slice(0, 2)}
      />
    </FormDialog>
  );
}

export function ResetDialog({ onClose }: DialogProps) {
  const { id, fix } = useIssue();
  return (
    <ConfirmDialog
      title="Reset this issue?"
      submitLabel="Reset"
      act={() => call(api.actOnIssue, { params: { id }, body: { action: 'reset' } })}
      onClose={onClose}
    >
      <p>
        It goes back to triage without its findings and options, people’s patches included. The report, the discussion
        and the trail are kept.
      </p>
      {fix && <p className="text-muted">The branch that was pushed stays in the repository.</p>}
    </ConfirmDialog>
  );
}
