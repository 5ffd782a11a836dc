import { DoubtNotice } from './doubt-notice';
import { ContextFields, SymptomFields } from '@/components/intake/report-form/report-fields';
import { ReproducerFields } from '@/components/intake/report-form/reproducer-fields';
import {
  reportOf,
  reproducerOf,
  REQUIRED_BY_FORMS,
  type ReproducerValues,
} from '@/components/intake/report-form/values';
import { Dialog } from '@/components/ui/dialog';
import { DIALOG_FOOTER, Form } from '@/components/ui/form';
import { useIssue } from '@/lib/client/current-issue';
import { api } from '@/lib/contracts/api';
import { IssueCorrection } from '@/lib/contracts/steering';
import { labelOf } from './moves';
import { useIssueForm } from './use-issue-form';

const Correction = IssueCorrection.extend(REQUIRED_BY_FORMS).partial();
const STARTS_OVER = 'If you change what it says, the investigation starts over. The trail keeps what was found so far.';

export function CorrectionDialog({ onClose }: { onClose: () => void }) {
  const { form, ...fields } = useIssueForm(api.correctIssue, {
    name: 'correction',
    initial: reportOf(useIssue()),
    shape: Correction,
    toBody: (values) => values,
    onDone: onClose,
  });
  return (
    <Dialog shape="large" title="Correct the report" description={STARTS_OVER} onClose={onClose}>
      <Form {...form} submitLabel="Save the report" footerClassName={DIALOG_FOOTER}>
        <SymptomFields {...fields} />
        <ContextFields {...fields} />
      </Form>
    </Dialog>
  );
}

export function ReproducerDialog({ onClose }: { onClose: () => void }) {
  const issue = useIssue();
  const { suppliedReproducer, reproduction } = issue;
  const doubt = reproduction?.doubt;
  const script = suppliedReproducer ?? reproduction?.script ?? '';
  const initial: ReproducerValues = { kind: script ? 'script' : 'command', command: '', script };
  const { form, ...fields } = useIssueForm(api.correctIssue, {
    name: 'reproducer',
    initial,
    shape: Correction,
    toBody: reproducerOf,
    onDone: onClose,
  });
  return (
    <Dialog shape="large" title={labelOf('reproducer', issue)} description={STARTS_OVER} onClose={onClose}>
      <Form {...form} submitLabel="Run the reproducer">
        {doubt && <DoubtNotice doubt={doubt} />}
        <ReproducerFields {...fields} required />
      </Form>
    </Dialog>
  );
}
