import { ApiError } from '@/lib/contracts/errors';
import type { IssueAction } from '@/lib/contracts/steering';
import { gateProblem } from '@/lib/domain/issues/intake-gate';
import { may } from '@/lib/domain/identity/permissions';
import { heldAtGate } from '@/lib/domain/workflow/state';
import type { PersonEvent } from '@/lib/domain/workflow/types';
import type { Prisma } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { monthIsSpent } from '@/lib/server/identity/teams/agent-spending';
import { storeNote } from '@/lib/server/issues/edit/add-note';
import { changeIssue } from '@/lib/server/issues/edit/change-issue';
import { byIdOrKey, found, type Tx } from '@/lib/server/platform/db';
import { reportOf } from '@/lib/server/platform/read-columns';
import { advance } from '@/lib/server/workflow/advance';
import type { LockedIssue } from '@/lib/server/workflow/lock-issue';
import { UNWATCHED } from '@/lib/server/workflow/store-workflow';
import { findOption } from '../options/find-option';

const TRAIL_HEADINGS: Record<IssueAction['action'], string> = {
  start: 'Set the work going',
  retry: 'Retried',
  cancel: 'Cancelled the work',
  reset: 'Reset the issue',
  reopen: 'Reopened the issue',
  defer: 'Deferred the issue',
  close: 'Closed the issue',
  duplicate: 'Closed the issue as a duplicate',
  lane: 'Changed the lane',
  rerun: 'Ran the investigation again',
  ask: 'Asked the reporter',
  answer: 'Answered the question',
  forensic: 'Declared forensic mode',
  unlock: 'Unlocked the scope',
  idea: 'Gave an idea for a fix',
  reject: 'Rejected an option',
  revise: 'Asked for a revision',
  second_opinion: 'Asked for a second opinion',
  extend_budget: 'Granted the agent its budget once more',
  dismiss_agent: 'Went on without the agent',
};

const FOR_MAINTAINERS: Partial<Record<IssueAction['action'], string>> = {
  extend_budget: 'extend a budget',
  forensic: 'declare forensic mode',
  unlock: 'unlock the scope',
};

type PreparedAction = [event: PersonEvent, finding: string];

async function answer(tx: Tx, { id: issueId, workflow }: LockedIssue, text: string): Promise<PreparedAction> {
  const { issue } = await tx.answer.create({
    data: { issueId, question: workflow.stop?.detail ?? '', answer: text },
    select: { issue: { include: { answers: { orderBy: { id: 'asc' } } } } },
  });
  const problem = heldAtGate(workflow) ? gateProblem(reportOf(issue), issue.reproducer !== null) : null;
  return [{ type: 'answered', gateProblem: problem }, text];
}

async function findOriginal(tx: Tx, { id, teamId }: LockedIssue, name: string) {
  const original = found(await tx.issue.findFirst({ where: { teamId, ...byIdOrKey(name) } }), 'issue');
  if (original.id === id) throw new ApiError('invalid', 'An issue cannot be a duplicate of itself.');
  if (original.duplicateOfId === id)
    throw new ApiError('conflict', `${original.key} is marked as a duplicate of this issue.`);
  return original;
}

/** Stores what an action brings, and gives its event. If the workflow then refuses it, the transaction takes all back. */
async function prepare(tx: Tx, caller: Caller, issue: LockedIssue, input: IssueAction): Promise<PreparedAction> {
  const { id, teamId } = issue;
  const store = (data: Prisma.IssueUncheckedUpdateManyInput, where: Prisma.IssueWhereInput = {}) =>
    tx.issue.updateMany({ where: { id, ...where }, data });
  switch (input.action) {
    case 'ask':
      await store({ askedByPerson: input.question });
      return [{ type: 'asked', question: input.question }, input.question];
    case 'answer':
      return answer(tx, issue, input.answer);
    case 'lane':
      return [{ type: 'lane', lane: input.lane }, `From ${issue.lane} to ${input.lane}.`];
    case 'rerun':
      if (input.thought) await storeNote(tx, caller, id, { kind: 'idea', text: input.thought });
      return [{ type: 'rerun', from: input.from }, `From the ${input.from} phase. ${input.thought ?? ''}`.trim()];
    case 'idea':
      await storeNote(tx, caller, id, { kind: 'idea', text: input.idea });
      return [{ type: 'idea' }, input.idea];
    case 'defer':
    case 'close':
      return [{ type: input.action, reason: input.reason }, input.reason];
    case 'duplicate': {
      const original = await findOriginal(tx, issue, input.of);
      await store({ duplicateRunIds: [] }, { duplicateOfId: { not: original.id } });
      await store({ duplicateOfId: original.id });
      return [{ type: 'close', reason: `A duplicate of ${original.key}.` }, `Of ${original.key}: ${original.title}`];
    }
    case 'reopen':
      // A person's word goes with the closing that it explained; a proof stays.
      await store({ duplicateOfId: null }, { duplicateRunIds: { isEmpty: true } });
      await store(UNWATCHED);
      return [{ type: 'reopen' }, ''];
    case 'forensic':
      await store({ forensicBy: caller.name, forensicReason: input.reason });
      return [{ type: 'forensic' }, input.reason];
    case 'unlock': {
      const { folders, reason } = input;
      await store(folders.length > 0 ? { scopeFolders: { push: folders } } : { scopeLifted: true });
      const blocked = await tx.job.findMany({
        where: {
          issueId: id,
          kind: 'prove',
          state: 'finished',
          superseded: false,
          option: { proof: 'failed' },
          checks: { some: { key: { startsWith: 'guard:scope:' } } },
        },
      });
      const what = folders.length > 0 ? `Also allowed: ${folders.join(', ')}.` : 'The lock is lifted.';
      return [{ type: 'unlocked', optionIds: blocked.flatMap(({ optionId }) => optionId ?? []) }, `${what} ${reason}`];
    }
    case 'reject':
    case 'revise': {
      const { optionId, reason } = input;
      const { title } = await findOption(tx, id, optionId);
      await tx.option.updateMany({
        where: { id: optionId },
        data: { decided: { by: caller.name, reason, at: new Date().toISOString() } },
      });
      return [
        { type: 'decided', optionId, reason, decision: input.action === 'reject' ? 'rejected' : 'sent_back' },
        `“${title}”: ${reason}`,
      ];
    }
    case 'second_opinion': {
      const { name, model } = found(await tx.agent.findUnique({ where: { id: input.agentId, teamId } }), 'agent');
      await store({ agentId: input.agentId });
      return [{ type: 'second_opinion' }, `From ${name} (${model}).`];
    }
    case 'extend_budget':
      if (await monthIsSpent(teamId)) {
        throw new ApiError(
          'conflict',
          'It is the team’s monthly budget that is used up. Raise that in the settings, then retry.',
        );
      }
      await store({ budgets: { increment: 1 } });
      return [{ type: 'extend_budget' }, ''];
    default:
      return [{ type: input.action }, ''];
  }
}

export function actOnIssue(caller: Caller, issueId: string, input: IssueAction) {
  return changeIssue(caller, issueId, async (tx, issue) => {
    const passesGate = input.action === 'start' && issue.workflow.stop?.reason === 'gate_escalated';
    const privilege = passesGate ? 'let a report past the intake gate' : FOR_MAINTAINERS[input.action];
    if (privilege && !may(caller, 'overrule')) throw new ApiError('forbidden', `Only a maintainer may ${privilege}.`);
    const [event, finding] = await prepare(tx, caller, issue, input);
    await advance(tx, issue, event, { check: TRAIL_HEADINGS[input.action], finding });
  });
}
