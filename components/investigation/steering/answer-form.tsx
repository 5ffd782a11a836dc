import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { useIssue } from '@/lib/client/current-issue';
import { api } from '@/lib/contracts/api';
import { suggestedMoves } from './moves';
import { MoveButton, useSteering } from './steering';
import { useIssueForm } from './use-issue-form';

/** `alone` leaves out the other ways to go on, for where they have their buttons already. */
export function AnswerForm({ alone }: { alone?: boolean }) {
  const suggested = suggestedMoves(useIssue(), useSteering().offered);
  const others = alone ? [] : suggested;
  const { field, form } = useIssueForm(api.actOnIssue, {
    name: 'answer',
    initial: { answer: '' },
    toBody: ({ answer }) => ({ action: 'answer' as const, answer }),
  });
  return (
    <Form
      {...form}
      submitLabel="Send the answer"
      aside={others.map((move) => (
        <MoveButton key={move} move={move} />
      ))}
    >
      <TextField {...field.answer} label="Your answer" rows={2} />
    </Form>
  );
}
