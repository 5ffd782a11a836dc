import type { IncidentStatus } from '@/lib/domain/vocabulary';
import type { Workflow } from '@/lib/domain/workflow/types';
import type { Tx } from '@/lib/server/platform/db';
import type { Transition } from '@/lib/server/workflow/listeners';

function incidentStatusOf({ shipped, status, shelvedBecause }: Workflow): IncidentStatus {
  if (shipped || status === 'resolved') return 'resolved';
  return shelvedBecause === null ? 'open' : 'deferred';
}

/** An incident follows its issue: resolved once a fix is pushed or the bug is gone, deferred while the issue is put aside without one. */
export async function syncIncident(tx: Tx, { issue, after }: Transition): Promise<void> {
  const status = incidentStatusOf(after);
  if (status === incidentStatusOf(issue.workflow)) return;
  await tx.incident.updateMany({
    where: { issueId: issue.id },
    data: { status, resolvedAt: status === 'resolved' ? new Date() : null },
  });
}
