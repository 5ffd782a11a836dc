import { ApiError } from '@/lib/contracts/errors';
import type { ActionItemChange, NewActionItem } from '@/lib/contracts/incident';
import type { FollowUp } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { announce } from '@/lib/server/platform/bus';
import { db, found, type Tx } from '@/lib/server/platform/db';
import { withIssue, type LockedIssue } from '@/lib/server/workflow/lock-issue';
import { addToTrail } from '@/lib/server/workflow/trail';
import { actionItemParts, viewActionItem } from './list-action-items';

/** Every read of the issue carries them all. */
const MAX_ITEMS_PER_ISSUE = 100;

async function admitOwner(tx: Tx, teamId: string, userId: string | null | undefined): Promise<void> {
  if (userId) found(await tx.member.findUnique({ where: { teamId_userId: { teamId, userId } } }), 'member');
}

/** It is read under its issue's lock, so that two people cannot both complete or remove it. */
async function withItem<Result>(
  caller: Caller,
  id: string,
  work: (tx: Tx, issue: LockedIssue, item: FollowUp) => Promise<Result>,
) {
  const where = { id, issue: { teamId: caller.teamId } };
  const read = async (tx: Tx) => found(await tx.followUp.findUnique({ where }), 'action item');
  return withIssue(caller, (await read(db())).issueId, async (tx, issue) => work(tx, issue, await read(tx)));
}

export function addActionItem(caller: Caller, issueId: string, item: NewActionItem) {
  return withIssue(caller, issueId, async (tx, issue) => {
    await admitOwner(tx, issue.teamId, item.ownerId);
    if ((await tx.followUp.count({ where: { issueId } })) >= MAX_ITEMS_PER_ISSUE)
      throw new ApiError('conflict', `This issue has reached the limit of ${MAX_ITEMS_PER_ISSUE} action items.`);
    await addToTrail(tx, issue, { check: 'Added an action item', finding: item.title });
    return viewActionItem(await tx.followUp.create({ data: { ...item, issueId }, include: actionItemParts }));
  });
}

export function changeActionItem(caller: Caller, id: string, { done, ...fields }: ActionItemChange) {
  return withItem(caller, id, async (tx, issue, item) => {
    if (fields.ownerId !== item.ownerId) await admitOwner(tx, issue.teamId, fields.ownerId);
    const turns = done !== undefined && done !== (item.doneAt !== null);
    const data = { ...fields, ...(turns && { doneAt: done ? new Date() : null }) };
    const changed = await tx.followUp.update({ where: { id }, data, include: actionItemParts });
    const check = `${done ? 'Completed' : 'Reopened'} an action item`;
    if (turns) await addToTrail(tx, issue, { check, finding: changed.title });
    else await announce(tx, issue.teamId, { topic: 'issue', id: issue.id });
    return viewActionItem(changed);
  });
}

export function removeActionItem(caller: Caller, id: string) {
  return withItem(caller, id, async (tx, issue, item) => {
    await tx.followUp.delete({ where: { id } });
    await addToTrail(tx, issue, { check: 'Removed an action item', finding: item.title });
  });
}
