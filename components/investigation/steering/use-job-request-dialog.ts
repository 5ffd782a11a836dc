import { blockedRequest } from '@/components/investigation/phases/spans';
import { useIssue } from '@/lib/client/current-issue';
import { useDraft } from '@/lib/client/use-draft';
import type { RequestedJob } from '@/lib/domain/vocabulary';
import { useIssueDialog, type DialogProps, type IssueEndpoint, type IssueForm } from './use-issue-form';

/** A runner may find it unusable long after the server took it. The form then opens with what was sent. */
export function useJobRequestDialog<Values extends object, E extends IssueEndpoint>(
  endpoint: E,
  dialog: DialogProps,
  form: IssueForm<Values, E> & { name: RequestedJob },
) {
  const { id, phases } = useIssue();
  const sent = useDraft(`${form.name}.sent.${id}`, form.initial);
  return useIssueDialog(endpoint, dialog, {
    ...form,
    initial: blockedRequest(phases, form.name) ? sent.values : form.initial,
    toBody(values) {
      sent.set(values);
      return form.toBody(values);
    },
  });
}
