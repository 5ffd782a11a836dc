import type { z } from 'zod';
import { call } from '@/lib/client/call';
import { useIssue } from '@/lib/client/current-issue';
import { readAttachments } from '@/lib/client/files';
import { useDraft } from '@/lib/client/use-draft';
import { useSubmit } from '@/lib/client/use-submit';
import type { Arguments, Endpoint } from '@/lib/contracts/endpoint';

export type IssueEndpoint = Endpoint & { params: z.ZodType<{ id: string }>; body: z.ZodType };

export interface IssueForm<Values, E extends IssueEndpoint> {
  /** The name of its draft. */
  name: string;
  initial: Values;
  toBody: (values: Values) => z.input<E['body']>;
  /** For a form that is stricter than its route. */
  shape?: z.ZodType;
  /** Files to send with the body. A draft does not keep them. */
  files?: File[];
  onDone?: () => void;
}

/** A form that writes to the current issue. What is typed outlives a closed dialog and a reload, until it is sent. */
export function useIssueForm<Values extends object, E extends IssueEndpoint>(endpoint: E, form: IssueForm<Values, E>) {
  const { id } = useIssue();
  const draft = useDraft(`${form.name}.${id}`, form.initial);
  const submission = useSubmit(
    form.shape ?? endpoint.body,
    async (checked) => {
      const body = form.files ? { ...(checked as object), attachments: await readAttachments(form.files) } : checked;
      return call(endpoint, { params: { id }, body } as Arguments<E>);
    },
    () => {
      draft.discard();
      form.onDone?.();
    },
  );
  return { ...draft, form: { submission, onSubmit: () => submission.submit(form.toBody(draft.values)) } };
}
