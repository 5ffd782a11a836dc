import { randomUUID } from 'node:crypto';
import { actionNeeded, type NeededAction } from '@/lib/domain/triage/inbox';
import { can } from '@/lib/domain/identity/permissions';
import { announce } from '../platform/bus';
import type { Tx } from '../platform/db';
import type { Transition } from '../workflow/listeners';
import type { LockedIssue } from '../workflow/lock-issue';
import { notify } from './notify';

/** A question is for the reporter. The rest is for the assignee if they may do it, else for everyone who may. */
async function audienceOf(
  tx: Tx,
  { teamId, reporterId, assigneeId }: LockedIssue,
  { kind, permission }: NeededAction,
): Promise<string[]> {
  if (kind === 'question') return reporterId ? [reporterId] : [];
  const members = await tx.member.findMany({ where: { teamId }, select: { userId: true, role: true } });
  const able = members.filter(({ role }) => can(role, permission)).map(({ userId }) => userId);
  return assigneeId && able.includes(assigneeId) ? [assigneeId] : able;
}

/** What nobody needs to do any more should not stay unread. */
async function settle(tx: Tx, { id: issueId, teamId }: LockedIssue, { kind }: NeededAction): Promise<void> {
  const settled = await tx.notification.updateManyAndReturn({
    where: { issueId, kind, readAt: null },
    data: { readAt: new Date() },
    select: { userId: true },
  });
  for (const { userId } of settled) await announce(tx, teamId, { topic: 'inbox', id: userId });
}

/** Tells people when a transition makes the issue wait for something new from them. */
export async function notifyOfTransition(tx: Tx, { issue, after }: Transition): Promise<void> {
  const [earlier, ask] = [actionNeeded(issue.workflow), actionNeeded(after)];
  if (earlier?.headline === ask?.headline) return;
  if (earlier) await settle(tx, issue, earlier);
  if (!ask) return;
  const { kind, headline, detail } = ask;
  await notify(tx, await audienceOf(tx, issue, ask), {
    ...{ teamId: issue.teamId, issueId: issue.id, actorId: issue.actorId },
    ...{ kind, headline, detail, event: randomUUID() },
  });
}
