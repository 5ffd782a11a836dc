import { ApiError } from '@/lib/contracts/errors';
import type { Phase } from '@/lib/domain/vocabulary';
import { takesAgent } from '@/lib/domain/workflow/agent-tasks';
import { worksOnProduction } from '@/lib/domain/workflow/lanes';
import { transition } from '@/lib/domain/workflow/transition';
import type { Workflow, WorkflowEvent } from '@/lib/domain/workflow/types';
import { agentFor } from './agent-for';
import type { Tx } from '../platform/db';
import type { Prisma } from '../generated/client';
import { syncIncident } from '../history/incidents/sync-incident';
import { tellServices } from '../integrations/outbound/tell-services';
import { refreshSeverity } from './risk';
import { cancelJobs, enqueueJob } from '../runners/enqueue';
import { notifyOfStep } from '../notifications/notify-of-step';
import { storeApproval } from './store-approval';
import type { LockedIssue } from './lock-issue';
import { discardFindings, storeRelated, storeStates } from './store-workflow';
import { addToTrail, addToTrails, type TrailNote } from './trail';

export interface Step {
  issue: LockedIssue;
  event: WorkflowEvent;
  note: TrailNote;
  /** For the job that a person asks for. */
  input?: Prisma.InputJsonValue;
}

/** A runner of the first protocol would do such a job wrongly, though it knows its kind. */
const needsNewRunner = (state: Workflow, phase: Phase) =>
  state.forensic || worksOnProduction(state) || (phase === 'ship' && state.rules.reportsFolder !== null);

const bearsOnSeverity = (event: WorkflowEvent, before: Workflow, after: Workflow) =>
  event.type === 'corrected' ||
  event.type === 'edited' ||
  event.type === 'answered' ||
  before.lane !== after.lane ||
  before.agentTasks.assessed !== after.agentTasks.assessed;

function decide(step: Step) {
  const result = transition(step.issue.workflow, step.event);
  if ('refusal' in result) throw new ApiError('conflict', result.refusal);
  return { ...step, ...result };
}

/** All that follows from an issue's new state. */
async function carryOut(tx: Tx, move: ReturnType<typeof decide>): Promise<void> {
  const { issue, event, note, input, state, enqueue, cancel, discardFrom } = move;
  const { id: issueId, teamId, projectId, workflow: before } = issue;
  await cancelJobs(tx, teamId, cancel);
  if (discardFrom) await discardFindings(tx, issueId, discardFrom);
  await storeRelated(tx, issueId, before, state);
  await syncIncident(tx, issueId, before, state);
  const severity = bearsOnSeverity(event, before, state) ? await refreshSeverity(tx, issueId) : issue.severity;
  for (const { phase, optionId } of enqueue) {
    const agent = state.agent === 'on' && takesAgent(phase) ? await agentFor(tx, issueId, phase) : null;
    const job = {
      teamId,
      projectId,
      issueId,
      optionId,
      kind: phase,
      agent,
      needsNewRunner: needsNewRunner(state, phase),
    };
    await enqueueJob(
      tx,
      { ...job, ...(event.type === 'job_requested' && event.phase === phase && { input }) },
      state.lane === 'hotfix' ? 'hotfix' : severity,
    );
  }
  await notifyOfStep(tx, issue, state);
  const byRule = await storeApproval(tx, issue, state, note.actor);
  if (byRule) await addToTrail(tx, issue, byRule);
  await tellServices(tx, issue, event, state);
}

/**
 * The only way in which issues move: for each, one transition, its trail entry and its jobs, in the caller's
 * transaction. No issue may have two of the steps.
 */
export async function advanceAll(tx: Tx, steps: Step[]): Promise<void> {
  const moves = steps.map(decide);
  await storeStates(tx, moves);
  await addToTrails(tx, moves);
  for (const move of moves) await carryOut(tx, move);
}

export const advance = (tx: Tx, issue: LockedIssue, event: WorkflowEvent, note: TrailNote, input?: Step['input']) =>
  advanceAll(tx, [{ issue, event, note, input }]);
