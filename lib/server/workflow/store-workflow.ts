import { storableText } from '@/lib/domain/text/storable-text';
import { INVESTIGATION_PHASES, type InvestigationPhase, type JobKind } from '@/lib/domain/vocabulary';
import type { Workflow } from '@/lib/domain/workflow/types';
import { Prisma } from '../generated/client';
import type { Tx } from '../platform/db';
import { pick } from '../platform/pick';

/** The columns of an issue that no watch has checked yet. */
export const UNWATCHED = { watchedOn: null, watchReading: null, productionCheck: Prisma.DbNull };

/** What a maintainer allowed, or a runner showed, for one reproducer or diagnosis does not hold for the next. */
export async function discardFindings(tx: Tx, issueId: string, from: InvestigationPhase): Promise<void> {
  const kinds: JobKind[] = INVESTIGATION_PHASES.slice(INVESTIGATION_PHASES.indexOf(from));
  if (from !== 'propose') {
    kinds.push('experiment');
    await tx.issue.updateMany({ where: { id: issueId }, data: { scopeLifted: false, scopeFolders: [] } });
  }
  if (from === 'reproduce') {
    const unwatched = { ...UNWATCHED, duplicateOfId: null, duplicateRunIds: [] };
    await tx.issue.updateMany({ where: { id: issueId }, data: unwatched });
  }
  await tx.job.updateMany({ where: { issueId, kind: { in: kinds } }, data: { superseded: true } });
}

export async function dropExample(tx: Tx, id: string): Promise<void> {
  await tx.issue.updateMany({ where: { id }, data: { example: Prisma.DbNull } });
}

function columnsOf(state: Workflow) {
  const { stop, cause } = state;
  const { assessed, fixes: agentFixes, about: askedAbout, documented } = state.agentTasks;
  const detail = stop?.detail ?? null;
  return {
    ...pick(state, 'status', 'lane', 'completed', 'corrections', 'shelvedBecause', 'forensic', 'cleared', 'port'),
    ...{ stopReason: stop?.reason ?? null, stopRunIds: stop?.runIds ?? [] },
    stopDetail: detail && storableText(detail),
    ...{ assessed, agentFixes, askedAbout, documented, agentDismissed: state.agent === 'dismissed' },
    cause: cause ? { ...cause } : Prisma.DbNull,
    searchesLeft: state.searchesLeft,
    gone: state.gone as Prisma.InputJsonObject,
  };
}

/** The part of a workflow that is in its issue's own row. */
export async function storeState(tx: Tx, id: string, state: Workflow): Promise<void> {
  await tx.issue.updateMany({ where: { id }, data: columnsOf(state) });
}

async function storeOptions(tx: Tx, before: Workflow, after: Workflow): Promise<void> {
  const dropped = before.options
    .filter(({ id }) => !after.options.some((option) => option.id === id))
    .map(({ id }) => id);
  if (dropped.length > 0) await tx.option.updateMany({ where: { id: { in: dropped } }, data: { superseded: true } });
  for (const option of after.options) {
    const earlier = before.options.find(({ id }) => id === option.id);
    if (earlier === option) continue;
    const { id, proof, traits } = option;
    const again = proof === 'pending' && earlier?.proof !== 'pending';
    await tx.option.updateMany({
      where: { id },
      data: {
        ...pick(option, 'proof', 'interruption', 'review', 'decision', 'fullSuite'),
        ...(traits && { traits: { ...traits } }),
        ...(again && { provenOn: null }),
      },
    });
    if (again)
      await tx.job.updateMany({
        where: { optionId: id, kind: { in: ['prove', 'verify'] } },
        data: { superseded: true },
      });
  }
}

/** The rest of it. The row of a new approval or fix is written by whoever knows its details. */
export async function storeRelated(tx: Tx, issueId: string, before: Workflow, after: Workflow): Promise<void> {
  await storeOptions(tx, before, after);
  if (before.approval) {
    const data = after.approval ? { reproved: after.approval.reproved } : { withdrawn: true };
    await tx.approval.updateMany({ where: { issueId, withdrawn: false }, data });
  }
  if (before.shipped && !after.shipped) await tx.fix.delete({ where: { issueId } });
}
