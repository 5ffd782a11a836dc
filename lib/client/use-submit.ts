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

/** Plain words for the cases in which a shape has no message of its own, and zod's would name types. */
const plainly: z.core.$ZodErrorMap = (issue) => {
  if (issue.code === 'invalid_type') return issue.expected === 'int' ? 'must be a whole number' : 'must be a number';
  if (issue.code === 'invalid_key') return issue.issues[0]?.message;
  if (issue.code === 'too_big') return `is over the limit of ${issue.maximum}`;
  if (issue.code !== 'too_small') return undefined;
  if (issue.origin === 'string') return 'must not be empty';
  return `must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}`;
};

/** An entry of a plain list has no field of its own, so the list's field answers for it. */
const fieldOf = (path: PropertyKey[]) => (typeof path.at(-1) === 'number' ? path.slice(0, -1) : path).join('.');

/** The first complaint about each field. */
const fieldErrors = ({ issues }: z.ZodError): FieldErrors =>
  Object.fromEntries(issues.toReversed().map(({ path, message }) => [fieldOf(path), message]));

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
      const parsed = shape.safeParse(values, { error: plainly });
      setErrors(parsed.success ? {} : fieldErrors(parsed.error));
      if (parsed.success) change.mutate(parsed.data);
      else change.reset();
    },
  };
}
