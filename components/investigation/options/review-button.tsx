import { Eye } from 'lucide-react';
import { useIssueForm } from '@/components/investigation/steering/use-issue-form';
import { Button } from '@/components/ui/button';
import { ChoiceCards } from '@/components/ui/choice-cards';
import { Dialog, Opener } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Sentence } from '@/components/ui/sentence';
import { call } from '@/lib/client/call';
import { useIssue } from '@/lib/client/current-issue';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import type { Option } from '@/lib/contracts/option';
import { NewReview } from '@/lib/contracts/steering';
import type { ReviewVerdict } from '@/lib/domain/vocabulary';
import { useIsOwn } from './use-is-own';

const VERDICTS = [
  { value: 'solid', label: 'Solid', hint: 'It removes the cause, and its tests show that.' },
  { value: 'tests_incomplete', label: 'Tests incomplete', hint: 'The change is right, but a case is untested.' },
  { value: 'inadequate', label: 'Inadequate', hint: 'It treats a symptom, or breaks something.' },
] as const;

function ReviewDialog({ option, onClose }: { option: Option; onClose: () => void }) {
  const { ruling } = useIssue();
  const { values, set, form } = useIssueForm({
    name: `review.${option.id}`,
    initial: { verdict: 'solid' as ReviewVerdict, summary: '' },
    shape: NewReview,
    toBody: (review) => ({ ...review, optionId: option.id }),
    send: (request) => call(api.reviewOption, request),
    onDone: onClose,
  });
  return (
    <Dialog shape="large" title="Review this fix" description={<Sentence>{option.title}</Sentence>} onClose={onClose}>
      <Form {...form} submitLabel="Save the review">
        <ChoiceCards<ReviewVerdict>
          label="Verdict"
          choices={VERDICTS}
          value={values.verdict}
          onChange={(verdict) => set({ verdict })}
        />
        <TextField
          name="summary"
          label="Summary"
          rows={3}
          hint={ruling?.rule && 'After a solid review, the project’s rule may approve and push this fix at once.'}
          value={values.summary}
          onChange={(summary) => set({ summary })}
        />
      </Form>
    </Dialog>
  );
}

export function ReviewButton({ option }: { option: Option }) {
  const open = useIssue().nextStep.accepts.includes('decision') && !option.decision;
  const own = useIsOwn(option);
  if (!useCan('investigate') || !open || own) return null;
  return (
    <Opener
      button={(show) => (
        <Button small icon={Eye} onClick={show}>
          Review it
        </Button>
      )}
    >
      {(close) => <ReviewDialog option={option} onClose={close} />}
    </Opener>
  );
}
