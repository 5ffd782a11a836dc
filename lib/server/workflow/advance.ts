import { ApiError } from '@/lib/contracts/errors';
import { takesAgent } from '@/lib/domain/workflow/agent-tasks';
import { transition } from '@/lib/domain/workflow/transition';
import type { Workflow, WorkflowEvent } from '@/lib/domain/workflow/types';
import type { Prisma } from '../generated/client';
import type { Tx } from '../platform/db';
import { cancelJobs, enqueueJob } from '../runners/enqueue';
import { agentFor } from './agent-for';
import { announceTransition } from './listeners';
import type { LockedIssue } from './lock-issue';
import { refreshSeverity } from './risk';
import { storeApproval } from './store-approval';
import { discardFindings, dropExample, storeRelated, storeState } from './store-workflow';
import { addToTrail, type TrailNote } from './trail';

const bearsOnSeverity = (event: WorkflowEvent, before: Workflow, after: Workflow) =>
  event.type === 'corrected' ||
  event.type === 'edited' ||
  event.type === 'answered' ||
  before.lane !== after.lane ||
  before.agentTasks.assessed !== after.agentTasks.assessed;

/**
 * The only way in which an issue moves: one transition, with its trail entry, its jobs and whatever its listeners store,
 * in the caller's transaction. `input` is for the job that a person requests.
 */
export async function advance(
  tx: Tx,
  issue: LockedIssue,
  event: WorkflowEvent,
  note: TrailNote,
  input?: Prisma.InputJsonValue,
): Promise<void> {
  const { id: issueId, teamId, projectId, workflow: before } = issue;
  const result = transition(before, event);
  if ('refusal' in result) throw new ApiError('conflict', result.refusal);
  const { state: after, enqueue, cancel, discardFrom } = result;

  await storeState(tx, issueId, after);
  await addToTrail(tx, issue, note);
  if (cancel.length > 0) await cancelJobs(tx, teamId, { id: { in: cancel } });
  if (discardFrom) await discardFindings(tx, issueId, discardFrom);
  // An answer is to be read, which it would not be while the editor's code stands in for the report.
  if (event.type === 'answered') await dropExample(tx, issueId);
  await storeRelated(tx, issueId, before, after);
  const severity = bearsOnSeverity(event, before, after) ? await refreshSeverity(tx, issueId) : issue.severity;
  for (const { phase, optionId } of enqueue) {
    const agent = after.agent === 'on' && takesAgent(phase) ? await agentFor(tx, issueId, phase) : null;
    const isRequested = event.type === 'job_requested' && event.phase === phase;
    const job = { teamId, projectId, issueId, optionId, kind: phase, agent, input: isRequested ? input : undefined };
    await enqueueJob(tx, job, after.lane === 'hotfix' ? 'hotfix' : severity);
  }
  await storeApproval(tx, issue, after);
  await announceTransition(tx, { issue, event, after });
}
