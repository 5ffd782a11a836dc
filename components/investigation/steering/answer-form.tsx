import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { call } from '@/lib/client/call';
import { useIssue } from '@/lib/client/current-issue';
import { api } from '@/lib/contracts/api';
import { IssueAction } from '@/lib/contracts/steering';
import { suggestedMoves } from './moves';
import { MoveButton, useSteering } from './steering';
import { useIssueForm } from './use-issue-form';

export function AnswerForm() {
  const others = suggestedMoves(useIssue(), useSteering().offered);
  const { values, set, form } = useIssueForm({
    name: 'answer',
    initial: { answer: '' },
    shape: IssueAction,
    toBody: ({ answer }) => ({ action: 'answer' as const, answer }),
    send: (request) => call(api.actOnIssue, request),
  });
  return (
    <Form
      {...form}
      submitLabel="Send the answer"
      aside={others.map((move) => (
        <MoveButton key={move} move={move} />
      ))}
    >
      <TextField
        name="answer"
        label="Your answer"
        rows={2}
        value={values.answer}
        onChange={(answer) => set({ answer })}
      />
    </Form>
  );
}
