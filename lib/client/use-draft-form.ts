import { useRouter } from 'next/navigation';
import { useState } from 'react';
import type { z } from 'zod';
import { useDraft } from './use-draft';
import { useSubmit } from './use-submit';

interface Options<Values, Shape extends z.ZodType, Output> {
  /** The name of its draft. */
  name: string;
  initial: Values;
  shape: Shape;
  /** `fields` has what no draft may hold, such as a secret. */
  toBody: (values: Values, fields: FormData) => z.input<Shape>;
  send: (body: z.output<Shape>) => Promise<Output>;
  onDone?: (output: Output) => void;
  /** The page that follows the form, which stays filled in until that has arrived. */
  goTo?: (output: Output) => string;
}

/** What is typed outlives a closed dialog and a reload, until it is sent. `form` has the props for its `Form`. */
export function useDraftForm<Values extends object, Shape extends z.ZodType, Output>(
  options: Options<Values, Shape, Output>,
) {
  const { name, initial, shape, toBody, send, onDone, goTo } = options;
  const router = useRouter();
  const draft = useDraft(name, initial);
  const [saved, setSaved] = useState(false);
  const submission = useSubmit(shape, send, (output) => {
    if (goTo) {
      draft.forget();
      return router.push(goTo(output));
    }
    draft.discard();
    setSaved(true);
    onDone?.(output);
  });
  const onSubmit = (fields: FormData) => submission.submit(toBody(draft.values, fields));
  return { ...draft, saved, form: { submission, onSubmit } };
}
