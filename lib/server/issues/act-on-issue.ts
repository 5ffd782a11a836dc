import { ApiError } from '@/lib/contracts/errors';
import type { IssueAction } from '@/lib/contracts/issue';
import { can } from '@/lib/domain/permissions';
import type { PersonEvent } from '@/lib/domain/workflow/types';
import type { Caller } from '../auth/caller';
import { advance } from '../workflow/advance';
import { changeIssue } from './change-issue';

const DEEDS: Record<IssueAction['action'], string> = {
  start: 'Set the work going',
  retry: 'Retried',
  cancel: 'Cancelled the work',
  reopen: 'Reopened the issue',
  defer: 'Deferred the issue',
  close: 'Closed the issue',
  rerun: 'Ran the investigation again',
  answer: 'Answered the question',
};

function eventOf(input: IssueAction): [event: PersonEvent, finding: string] {
  switch (input.action) {
    case 'answer':
      return [{ type: 'answered' }, input.answer];
    case 'rerun':
      return [{ type: 'rerun', from: input.from }, `From the ${input.from} phase.`];
    case 'defer':
    case 'close':
      return [{ type: input.action, reason: input.reason }, input.reason];
    default:
      return [{ type: input.action }, ''];
  }
}

export function actOnIssue(caller: Caller, issueId: string, input: IssueAction) {
  return changeIssue(caller, issueId, async (tx, issue) => {
    const { stop } = issue.workflow;
    if (input.action === 'start' && stop?.reason === 'gate_escalated' && !can(caller.role, 'overrule')) {
      throw new ApiError('forbidden', 'Only a maintainer may let a report past the intake gate.');
    }
    const [event, finding] = eventOf(input);
    await advance(tx, issue, event, { actor: caller.name, check: DEEDS[input.action], finding });
    if (input.action === 'answer')
      await tx.answer.create({ data: { issueId, question: stop?.detail ?? '', answer: input.answer } });
  });
}
