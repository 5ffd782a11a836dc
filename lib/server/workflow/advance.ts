import { ApiError } from '@/lib/contracts/errors';
import { INVESTIGATION_PHASES, type TrailMark } from '@/lib/domain/vocabulary';
import { takesAgent } from '@/lib/domain/workflow/errands';
import { transition } from '@/lib/domain/workflow/transition';
import type { Workflow, WorkflowEvent } from '@/lib/domain/workflow/types';
import { agentFor } from '../agents/agent-for';
import type { Tx } from '../db';
import { syncIncident } from '../incidents/sync-incident';
import { cancelJobs, enqueueJob } from '../jobs/enqueue';
import { announce } from '../live/bus';
import type { LockedIssue } from './lock-issue';

export interface TrailNote {
  actor: string;
  check: string;
  finding: string;
  mark?: TrailMark | null;
  runIds?: string[];
}

/** The only way in which an issue moves: one transition, its trail entry and its jobs, in the caller's transaction. */
export async function advance(tx: Tx, issue: LockedIssue, event: WorkflowEvent, note: TrailNote): Promise<void> {
  const { id: issueId, teamId, projectId, severity, workflow: before } = issue;
  const result = transition(before, event);
  if ('refusal' in result) throw new ApiError('conflict', result.refusal);
  const { state, enqueue, cancel, discardFrom } = result;

  await cancelJobs(tx, teamId, cancel);
  if (discardFrom) {
    const kind = { in: INVESTIGATION_PHASES.slice(INVESTIGATION_PHASES.indexOf(discardFrom)) };
    await tx.job.updateMany({ where: { issueId, kind }, data: { superseded: true } });
  }
  await storeState(tx, issueId, state);
  await storeOptions(tx, before, state);
  await storeApproval(tx, issueId, before, state);
  if (state.status !== before.status) await syncIncident(tx, issueId, state);
  for (const { phase, optionId } of enqueue) {
    const agent = state.agent === 'on' && takesAgent(phase) ? await agentFor(tx, issueId, phase) : null;
    await enqueueJob(tx, { teamId, projectId, issueId, optionId, kind: phase, agent }, severity);
  }
  await tx.trailEntry.create({ data: { issueId, ...note } });
  await announce(tx, teamId, { topic: 'issue', id: issueId });
}

async function storeState(tx: Tx, id: string, state: Workflow): Promise<void> {
  const { status, lane, completed, corrections, shelvedBecause, stop } = state;
  const stopped = {
    stopReason: stop?.reason ?? null,
    stopDetail: stop?.detail ?? null,
    stopRunIds: stop?.runIds ?? [],
  };
  const { assessed, fixes: agentFixes, documented } = state.errands;
  const errands = { assessed, agentFixes, documented, agentDismissed: state.agent === 'dismissed' };
  const data = { status, lane, completed, corrections, shelvedBecause, ...stopped, ...errands };
  await tx.issue.updateMany({ where: { id }, data });
}

async function storeOptions(tx: Tx, before: Workflow, after: Workflow): Promise<void> {
  for (const { id } of before.options) {
    if (!after.options.some((option) => option.id === id))
      await tx.option.updateMany({ where: { id }, data: { superseded: true } });
  }
  for (const { id, proof, interruption, review } of after.options) {
    const earlier = before.options.find((option) => option.id === id);
    if (earlier && earlier.review !== review) await tx.option.updateMany({ where: { id }, data: { review } });
    if (earlier?.proof === proof && earlier.interruption === interruption) continue;
    const again = proof === 'pending';
    await tx.option.updateMany({ where: { id }, data: { proof, interruption, ...(again && { provenOn: null }) } });
    if (again) await tx.job.updateMany({ where: { optionId: id, kind: 'prove' }, data: { superseded: true } });
  }
}

/** The row of a new approval is written by whoever knows who gave it. */
async function storeApproval(tx: Tx, issueId: string, before: Workflow, { approval }: Workflow): Promise<void> {
  if (!before.approval) return;
  const data = approval ? { reproved: approval.reproved } : { withdrawn: true };
  await tx.approval.updateMany({ where: { issueId, withdrawn: false }, data });
}
