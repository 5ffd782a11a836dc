import type { z } from 'zod';
import { call } from '@/lib/client/call';
import { useIssue } from '@/lib/client/current-issue';
import { readAttachments } from '@/lib/client/files';
import { useDraftForm } from '@/lib/client/use-draft-form';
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

/** A form that writes to the current issue. */
export function useIssueForm<Values extends object, E extends IssueEndpoint>(endpoint: E, form: IssueForm<Values, E>) {
  const { id } = useIssue();
  return useDraftForm({
    ...form,
    name: `${form.name}.${id}`,
    shape: form.shape ?? endpoint.body,
    async send(checked) {
      const body = form.files ? { ...(checked as object), attachments: await readAttachments(form.files) } : checked;
      return call(endpoint, { params: { id }, body } as Arguments<E>);
    },
  });
}

export interface DialogProps {
  title: string;
  onClose: () => void;
}

/** An issue's form in a dialog, which closes once it is sent. `form` has the props for its `FormDialog`. */
export function useIssueDialog<Values extends object, E extends IssueEndpoint>(
  endpoint: E,
  dialog: DialogProps,
  options: IssueForm<Values, E>,
) {
  const { form, ...draft } = useIssueForm(endpoint, { ...options, onDone: dialog.onClose });
  return { ...draft, form: { ...form, ...dialog } };
}
