import type { IncidentStatus } from '@/lib/domain/vocabulary';
import type { Workflow } from '@/lib/domain/workflow/types';
import type { Tx } from '@/lib/server/platform/db';

function incidentStatusOf({ shipped, status, shelvedBecause }: Workflow): IncidentStatus {
  if (shipped || status === 'resolved') return 'resolved';
  return shelvedBecause === null ? 'open' : 'deferred';
}

/** An incident follows its issue: resolved once a fix is pushed or the bug is gone, deferred while the issue is put aside without one. */
export async function syncIncident(tx: Tx, issueId: string, before: Workflow, after: Workflow): Promise<void> {
  const status = incidentStatusOf(after);
  if (status === incidentStatusOf(before)) return;
  await tx.incident.updateMany({
    where: { issueId },
    data: { status, resolvedAt: status === 'resolved' ? new Date() : null },
  });
}
