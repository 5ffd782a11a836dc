import { ApiError } from '@/lib/contracts/errors';
import type { Phase, TrailMark } from '@/lib/domain/vocabulary';
import { takesAgent } from '@/lib/domain/workflow/errands';
import { worksOnProduction } from '@/lib/domain/workflow/lanes';
import { transition } from '@/lib/domain/workflow/transition';
import type { Workflow, WorkflowEvent } from '@/lib/domain/workflow/types';
import { agentFor } from '../agents/agent-for';
import type { Tx } from '../db';
import type { Prisma } from '../generated/client';
import { syncIncident } from '../incidents/sync-incident';
import { tellServices } from '../integrations/outbound/tell-services';
import { refreshSeverity } from '../issues/risk';
import { cancelJobs, enqueueJob } from '../jobs/enqueue';
import { announce } from '../live/bus';
import { notifyOfStep } from '../notifications/notify-of-step';
import { storeApproval } from '../options/store-approval';
import type { LockedIssue } from './lock-issue';
import { discardFindings, storeWorkflow } from './store-workflow';

export interface TrailNote {
  actor: string;
  check: string;
  finding: string;
  mark?: TrailMark | null;
  runIds?: string[];
}

/** What happened to an issue without moving it. */
export async function addToTrail(
  tx: Tx,
  { id, teamId }: Pick<LockedIssue, 'id' | 'teamId'>,
  note: TrailNote,
): Promise<void> {
  await tx.trailEntry.create({ data: { issueId: id, ...note }, select: { id: true } });
  await announce(tx, teamId, { topic: 'issue', id });
}

/** A runner of the first protocol would do such a job wrongly, though it knows its kind. */
const needsNewRunner = (state: Workflow, phase: Phase) =>
  state.forensic || worksOnProduction(state) || (phase === 'ship' && state.rules.reportsFolder !== null);

const bearsOnSeverity = (event: WorkflowEvent, before: Workflow, after: Workflow) =>
  event.type === 'corrected' ||
  event.type === 'answered' ||
  before.lane !== after.lane ||
  before.errands.assessed !== after.errands.assessed;

/**
 * The only way in which an issue moves: one transition, its trail entry and its jobs, in the caller's transaction.
 * `input` goes to the job that a person asks for.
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
  const { state, enqueue, cancel, discardFrom } = result;

  await cancelJobs(tx, teamId, cancel);
  if (discardFrom) await discardFindings(tx, issueId, discardFrom);
  await storeWorkflow(tx, issueId, before, state);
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
      { ...job, ...(event.type === 'favour' && event.phase === phase && { input }) },
      state.lane === 'hotfix' ? 'hotfix' : severity,
    );
  }
  await addToTrail(tx, issue, note);
  await notifyOfStep(tx, issue, state);
  const byRule = await storeApproval(tx, issue, state, note.actor);
  if (byRule) await addToTrail(tx, issue, byRule);
  await tellServices(tx, issue, event, state);
}
