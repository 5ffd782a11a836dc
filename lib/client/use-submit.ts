import { useState } from 'react';
import type { z } from 'zod';
import { problemOf } from './call';
import { useChange } from './use-change';

/** What is wrong with each field, by its dotted path. A message continues the field's label. */
export type FieldErrors = Partial<Record<string, string>>;

export interface Submission {
  errors: FieldErrors;
  /** Why the server refused. */
  problem: string | null;
  pending: boolean;
}

function fieldErrors({ issues }: z.ZodError): FieldErrors {
  const named = issues.map((issue) => {
    const { message } = (issue.code === 'invalid_key' && issue.issues[0]) || issue;
    const empty = issue.code === 'too_small' && issue.origin === 'string' && issue.minimum === 1;
    return [issue.path.join('.'), empty ? 'must not be empty' : message] as const;
  });
  return Object.fromEntries(named.toReversed());
}

/** Checks a form's values by the shape that the server will use, and sends them if they pass. */
export function useSubmit<Shape extends z.ZodType, Output>(
  shape: Shape,
  send: (values: z.output<Shape>) => Promise<Output>,
  onDone?: (output: Output) => void,
): Submission & { submit: (values: z.input<Shape>) => void } {
  const [errors, setErrors] = useState<FieldErrors>({});
  const change = useChange(send, onDone);
  return {
    errors,
    problem: change.error && problemOf(change.error),
    pending: change.isPending,
    submit(values) {
      const parsed = shape.safeParse(values);
      setErrors(parsed.success ? {} : fieldErrors(parsed.error));
      if (parsed.success) change.mutate(parsed.data);
      else change.reset();
    },
  };
}
