import { afterBranchEvent, expectedOn } from './branch-events';
import { afterJobEnding } from './job-endings';
import { afterPersonEvent } from './person-events';
import { reconcile } from './reconcile';
import { refusalOf } from './refusals';
import { isInvestigationPhase } from './state';
import type { Transition, Workflow, WorkflowEvent } from './types';

/** The whole workflow: a state and an event give the next state and its jobs, or the reason for a refusal. */
export function transition(before: Workflow, event: WorkflowEvent): Transition | { refusal: string } {
  if (event.type === 'job_ended') {
    const job = before.jobs.find(({ id }) => id === event.jobId);
    if (!job) return { refusal: 'This job is no longer wanted.' };
    const rest = { ...before, jobs: before.jobs.filter((other) => other !== job) };
    return effectsOf(rest, reconcile(afterJobEnding(rest, job, event.ending)));
  }
  if (event.type === 'gone' || event.type === 'regressed') {
    const isChange = expectedOn(before, event.target) === (event.type === 'gone' ? 'present' : 'absent');
    return isChange
      ? effectsOf(before, reconcile(afterBranchEvent(before, event)))
      : { refusal: 'The issue already reflects this.' };
  }
  const refusal = refusalOf(before, event);
  if (refusal) return { refusal };
  const result = effectsOf(before, reconcile(afterPersonEvent(before, event)));
  return event.type === 'corrected' || event.type === 'reset' ? { ...result, discardFrom: 'reproduce' } : result;
}

function effectsOf(before: Workflow, state: Workflow): Transition {
  const enqueue = state.jobs.filter(({ id }) => id === null);
  const rerun = enqueue.map(({ phase }) => phase).find(isInvestigationPhase) ?? null;
  return {
    state,
    enqueue,
    cancel: before.jobs.flatMap(({ id }) => (id && !state.jobs.some((job) => job.id === id) ? [id] : [])),
    discardFrom: before.completed && !state.completed ? 'reproduce' : rerun,
  };
}
