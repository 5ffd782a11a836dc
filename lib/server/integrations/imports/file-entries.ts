import { textOfReport } from '@/lib/domain/issues/report-text';
import { estimateRisk, severityOf } from '@/lib/domain/issues/risk';
import { afterPersonEvent } from '@/lib/domain/workflow/person-events';
import { newWorkflow } from '@/lib/domain/workflow/state';
import type { Caller } from '@/lib/server/identity/caller';
import { announce } from '@/lib/server/platform/bus';
import type { Tx } from '@/lib/server/platform/db';
import type { Planned } from './plan-backlog';

const LANE = 'standard';

/** Exports name people by their address or their name. */
async function memberFinder(tx: Tx, teamId: string) {
  const users = await tx.user.findMany({ where: { memberships: { some: { teamId } } } });
  return (wanted: string | null) => {
    const fitting = users.filter(({ name, email }) =>
      [name, email].some((own) => own.toLowerCase() === wanted?.toLowerCase()),
    );
    return fitting.length === 1 ? fitting[0]?.id : undefined;
  };
}

function stateOf({ gateProblem }: Planned) {
  const { status, stop } = afterPersonEvent(newWorkflow(LANE), { type: 'filed', gateProblem, start: false });
  return { status, stopReason: stop?.reason, stopDetail: stop?.detail };
}

/**
 * Files many issues in a few statements, where `fileIssue` takes a dozen for each. None is started, so there is no
 * job to enqueue, and nobody is notified.
 */
export async function fileEntries(tx: Tx, caller: Caller, projectId: string, entries: Planned[]): Promise<void> {
  const { teamId } = caller;
  const memberNamed = await memberFinder(tx, teamId);
  const project = await tx.project.update({
    where: { id: projectId },
    data: { lastIssueNumber: { increment: entries.length } },
  });
  const keyAt = (index: number) => `${project.key}-${project.lastIssueNumber - entries.length + index + 1}`;
  const issues = await tx.issue.createManyAndReturn({
    select: { id: true, key: true },
    data: entries.map((entry, index) => ({
      ...{ ...entry.report, ...stateOf(entry), teamId, projectId, key: keyAt(index), lane: LANE },
      reporterId: entry.reporter ? memberNamed(entry.reporter) : caller.userId,
      reporterName: entry.reporter ?? caller.name,
      assigneeId: memberNamed(entry.assignee),
      labels: [...new Set(entry.labels)],
      severity: entry.severity ?? severityOf(estimateRisk(undefined, textOfReport(entry.report)), LANE),
      severityOverride: entry.severity,
      createdAt: entry.createdAt ?? undefined,
    })),
  });
  const ids = new Map(issues.map(({ id, key }) => [key, id]));
  const filed = entries.map((entry, index) => ({ ...entry, issueId: ids.get(keyAt(index)) ?? '' }));

  await tx.source.createMany({
    data: filed.map(({ issueId, key, id, row, url }) => ({
      ...{ issueId, projectId, kind: 'backlog' as const, key, url },
      label: id ?? `Row ${row}`,
    })),
  });
  await tx.trailEntry.createMany({
    data: filed.map(({ issueId, gateProblem }) => ({
      ...{ issueId, actor: caller.name, check: 'Imported the report' },
      finding: gateProblem ?? 'It passed the intake gate.',
    })),
  });
  await tx.note.createMany({
    data: filed.flatMap(({ issueId, comments }) =>
      comments.map((text) => ({ issueId, text, kind: 'comment' as const, authorName: 'Imported comment' })),
    ),
  });
  for (const { id } of issues) await announce(tx, teamId, { topic: 'issue', id });
}
