import type { z } from 'zod';
import { useIssue } from '@/lib/client/current-issue';
import { useDraft } from '@/lib/client/use-draft';
import { useSubmit } from '@/lib/client/use-submit';

export interface IssueForm<Values, Shape extends z.ZodType> {
  name: string;
  initial: Values;
  shape: Shape;
  toBody: (values: Values) => z.input<Shape>;
  send: (request: { params: { id: string }; body: z.output<Shape> }) => Promise<unknown>;
  onDone?: () => void;
}

/** A form that writes to the current issue. What is typed outlives a closed dialog and a reload, until it is sent. */
export function useIssueForm<Values extends object, Shape extends z.ZodType>(form: IssueForm<Values, Shape>) {
  const { id } = useIssue();
  const { values, set, discard } = useDraft(`${form.name}.${id}`, form.initial);
  const submission = useSubmit(
    form.shape,
    (body) => form.send({ params: { id }, body }),
    () => {
      discard();
      form.onDone?.();
    },
  );
  return { values, set, form: { submission, onSubmit: () => submission.submit(form.toBody(values)) } };
}
