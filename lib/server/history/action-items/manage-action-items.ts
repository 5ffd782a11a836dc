import { ApiError } from '@/lib/contracts/errors';
import type { ActionItemChange, NewActionItem } from '@/lib/contracts/incident';
import type { Caller } from '@/lib/server/identity/caller';
import { announce } from '@/lib/server/platform/bus';
import { db, found, type Tx } from '@/lib/server/platform/db';
import { lockIssue } from '@/lib/server/workflow/lock-issue';
import { addToTrail } from '@/lib/server/workflow/trail';
import { actionItemParts, viewActionItem } from './list-action-items';

/** Every read of the issue carries them all. */
const MAX_ITEMS_PER_ISSUE = 100;

async function admitOwner(tx: Tx, teamId: string, userId: string | null | undefined): Promise<void> {
  if (userId) found(await tx.member.findUnique({ where: { teamId_userId: { teamId, userId } } }), 'member');
}

/** It is read under its issue's lock, so that two people cannot both complete or remove it. */
async function lockItem(tx: Tx, teamId: string, id: string) {
  const read = async () => found(await tx.followUp.findUnique({ where: { id, issue: { teamId } } }), 'action item');
  const issue = await lockIssue(tx, teamId, (await read()).issueId);
  return { issue, item: await read() };
}

export function addActionItem({ teamId, name }: Caller, issueId: string, item: NewActionItem) {
  return db().$transaction(async (tx) => {
    const issue = await lockIssue(tx, teamId, issueId);
    await admitOwner(tx, teamId, item.ownerId);
    if ((await tx.followUp.count({ where: { issueId } })) >= MAX_ITEMS_PER_ISSUE)
      throw new ApiError('conflict', `This issue has reached the limit of ${MAX_ITEMS_PER_ISSUE} action items.`);
    await addToTrail(tx, issue, { actor: name, check: 'Added an action item', finding: item.title });
    return viewActionItem(await tx.followUp.create({ data: { ...item, issueId }, include: actionItemParts }));
  });
}

export function changeActionItem({ teamId, name }: Caller, id: string, { done, ...fields }: ActionItemChange) {
  return db().$transaction(async (tx) => {
    const { issue, item } = await lockItem(tx, teamId, id);
    if (fields.ownerId !== item.ownerId) await admitOwner(tx, teamId, fields.ownerId);
    const turns = done !== undefined && done !== (item.doneAt !== null);
    const data = { ...fields, ...(turns && { doneAt: done ? new Date() : null }) };
    const changed = await tx.followUp.update({ where: { id }, data, include: actionItemParts });
    const check = `${done ? 'Completed' : 'Reopened'} an action item`;
    if (turns) await addToTrail(tx, issue, { actor: name, check, finding: changed.title });
    else await announce(tx, teamId, { topic: 'issue', id: issue.id });
    return viewActionItem(changed);
  });
}

export function removeActionItem({ teamId, name }: Caller, id: string) {
  return db().$transaction(async (tx) => {
    const { issue, item } = await lockItem(tx, teamId, id);
    await tx.followUp.delete({ where: { id } });
    await addToTrail(tx, issue, { actor: name, check: 'Removed an action item', finding: item.title });
  });
}
