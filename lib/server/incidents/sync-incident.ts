import type { IncidentStatus } from '@/lib/domain/vocabulary';
import type { Workflow } from '@/lib/domain/workflow/types';
import type { Tx } from '../db';

/** An incident follows its issue: resolved once a fix is pushed or the bug is gone, deferred while the issue is put aside without one. */
export async function syncIncident(tx: Tx, issueId: string, state: Workflow): Promise<void> {
  const isOver = state.shipped || state.status === 'resolved';
  const status: IncidentStatus = isOver ? 'resolved' : state.shelvedBecause === null ? 'open' : 'deferred';
  await tx.incident.updateMany({
    where: { issueId, status: { not: status } },
    data: { status, resolvedAt: isOver ? new Date() : null },
  });
}
