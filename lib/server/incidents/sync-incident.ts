import type { IncidentStatus } from '@/lib/domain/vocabulary';
import type { Workflow } from '@/lib/domain/workflow/types';
import type { Tx } from '../db';

/** An incident follows its issue: resolved once a fix is pushed, deferred while the issue is put aside without one. */
export async function syncIncident(tx: Tx, issueId: string, { shipped, shelvedBecause }: Workflow): Promise<void> {
  const status: IncidentStatus = shipped ? 'resolved' : shelvedBecause === null ? 'open' : 'deferred';
  await tx.incident.updateMany({
    where: { issueId, status: { not: status } },
    data: { status, resolvedAt: shipped ? new Date() : null },
  });
}
