import { DoubtNotice } from './doubt-notice';
import { ContextFields, SymptomFields } from '@/components/intake/report-form/report-fields';
import { ReproducerFields } from '@/components/intake/report-form/reproducer-fields';
import {
  reportOf,
  reproducerOf,
  REQUIRED_BY_FORMS,
  type ReproducerValues,
} from '@/components/intake/report-form/values';
import { FormDialog } from '@/components/ui/form-dialog';
import { useIssue } from '@/lib/client/current-issue';
import { api } from '@/lib/contracts/api';
import { IssueCorrection } from '@/lib/contracts/steering';
import { useIssueDialog, type DialogProps } from './use-issue-form';

const Correction = IssueCorrection.extend(REQUIRED_BY_FORMS).partial();
const STARTS_OVER = 'If you change what it says, the investigation starts over. The trail keeps what was found so far.';

export function CorrectionDialog(dialog: DialogProps) {
  const { form, ...fields } = useIssueDialog(api.correctIssue, dialog, {
    name: 'correction',
    initial: reportOf(useIssue()),
    shape: Correction,
    toBody: (values) => values,
  });
  return (
    <FormDialog {...form} long description={STARTS_OVER} submitLabel="Save the report">
      <SymptomFields {...fields} />
      <ContextFields {...fields} />
    </FormDialog>
  );
}

export function ReproducerDialog(dialog: DialogProps) {
  const { suppliedReproducer, reproduction } = useIssue();
  const doubt = reproduction?.doubt;
  const script = suppliedReproducer ?? reproduction?.script ?? '';
  const initial: ReproducerValues = { kind: script ? 'script' : 'command', command: '', script };
  const { form, ...fields } = useIssueDialog(api.correctIssue, dialog, {
    name: 'reproducer',
    initial,
    shape: Correction,
    toBody: reproducerOf,
  });
  return (
    <FormDialog {...form} shape="large" description={STARTS_OVER} submitLabel="Run the reproducer">
      {doubt && <DoubtNotice doubt={doubt} />}
      <ReproducerFields {...fields} required />
    </FormDialog>
  );
}
