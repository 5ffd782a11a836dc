import { randomUUID } from 'node:crypto';
import type { TriageChange } from '@/lib/contracts/board';
import { ApiError } from '@/lib/contracts/errors';
import { TRIAGE_LIMITS, withLabels } from '@/lib/domain/triage/board';
import type { Severity } from '@/lib/domain/vocabulary';
import type { Caller } from '@/lib/server/identity/caller';
import { notify } from '@/lib/server/notifications/notify';
import { found, type Tx } from '@/lib/server/platform/db';
import { withIssue } from '@/lib/server/workflow/lock-issue';
import { refreshSeverity } from '@/lib/server/workflow/risk';
import { addToTrail, type TrailNote } from '@/lib/server/workflow/trail';

export type PropertyChange = Extract<TriageChange, { action: 'assign' | 'label' | 'severity' }>;

const PROPERTIES = { id: true, assigneeId: true, labels: true, severityOverride: true } as const;
type Row = { id: string; assigneeId: string | null; labels: string[]; severityOverride: Severity | null };

/** For the trail; null where nothing changed. */
type Said = TrailNote | null;

async function assign(tx: Tx, caller: Caller, { id, assigneeId }: Row, userId: string | null): Promise<Said> {
  if (userId === assigneeId) return null;
  const { teamId } = caller;
  const where = { id: userId ?? undefined, memberships: { some: { teamId } } };
  const person = userId && found(await tx.user.findFirst({ where, select: { id: true, name: true } }), 'member');
  await tx.issue.updateMany({ where: { id }, data: { assigneeId: userId } });
  if (!person) return { check: 'Unassigned the issue', finding: '' };
  await notify(tx, [person.id], {
    ...{ teamId, issueId: id, actorId: caller.userId, kind: 'assignment', event: randomUUID() },
    headline: `${caller.name} assigned it to you`,
  });
  return { check: 'Assigned the issue', finding: `To ${person.name}.` };
}

async function label(tx: Tx, row: Row, change: { add: string[]; remove: string[] }): Promise<Said> {
  const labels = withLabels(row.labels, change);
  if (labels.join() === row.labels.join()) return null;
  if (labels.length > TRIAGE_LIMITS.labels)
    throw new ApiError('conflict', `An issue can have at most ${TRIAGE_LIMITS.labels} labels.`);
  await tx.issue.updateMany({ where: { id: row.id }, data: { labels } });
  return { check: 'Changed the labels', finding: labels.join(', ') || 'None.' };
}

async function overrideSeverity(tx: Tx, row: Row, severityOverride: Severity | null): Promise<Said> {
  if (severityOverride === row.severityOverride) return null;
  await tx.issue.updateMany({ where: { id: row.id }, data: { severityOverride } });
  const severity = await refreshSeverity(tx, row.id);
  return { check: 'Set the severity', finding: `It is ${severity}${severityOverride ? '' : ', as assessed'}.` };
}

/** What people set on an issue whatever its status. */
export function setProperty(caller: Caller, id: string, change: PropertyChange): Promise<void> {
  return withIssue(caller, id, async (tx, issue) => {
    const row = await tx.issue.findUniqueOrThrow({ where: { id }, select: PROPERTIES });
    const said = await (change.action === 'assign'
      ? assign(tx, caller, row, change.assigneeId)
      : change.action === 'label'
        ? label(tx, row, change)
        : overrideSeverity(tx, row, change.severity));
    if (said) await addToTrail(tx, issue, said);
  });
}
