import { ApiError } from '@/lib/contracts/errors';
import type { IssueAction } from '@/lib/contracts/steering';
import { can } from '@/lib/domain/permissions';
import type { PersonEvent } from '@/lib/domain/workflow/types';
import type { Caller } from '../auth/caller';
import { found, type Tx } from '../db';
import { advance } from '../workflow/advance';
import type { LockedIssue } from '../workflow/lock-issue';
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
  second_opinion: 'Asked for a second opinion',
  extend_budget: 'Granted the agent its budget once more',
  dismiss_agent: 'Went on without the agent',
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

/** Gives the issue to another agent, and says which. */
async function handOver(tx: Tx, { id, teamId }: LockedIssue, agentId: string): Promise<string> {
  const { name, model } = found(await tx.agent.findUnique({ where: { id: agentId, teamId } }), 'agent');
  await tx.issue.updateMany({ where: { id }, data: { agentId } });
  return `From ${name} (${model}).`;
}

export function actOnIssue(caller: Caller, issueId: string, input: IssueAction) {
  return changeIssue(caller, issueId, async (tx, issue) => {
    const { stop } = issue.workflow;
    if (input.action === 'start' && stop?.reason === 'gate_escalated' && !can(caller.role, 'overrule')) {
      throw new ApiError('forbidden', 'Only a maintainer may let a report past the intake gate.');
    }
    if (input.action === 'extend_budget') {
      if (!can(caller.role, 'overrule')) throw new ApiError('forbidden', 'Only a maintainer may extend a budget.');
      await tx.issue.updateMany({ where: { id: issueId }, data: { budgets: { increment: 1 } } });
    }
    const [event, said] = eventOf(input);
    const finding = input.action === 'second_opinion' ? await handOver(tx, issue, input.agentId) : said;
    await advance(tx, issue, event, { actor: caller.name, check: DEEDS[input.action], finding });
    if (input.action === 'answer')
      await tx.answer.create({ data: { issueId, question: stop?.detail ?? '', answer: input.answer } });
  });
}
