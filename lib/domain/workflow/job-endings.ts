import { showsTheBug } from '../reproduction';
import type { InvestigationPhase } from '../vocabulary';
import { afterPassedProof, withErrands, withReview } from './errands';
import { investigates, newOption, setProof, stopFor } from './state';
import type { ActiveJob, JobEnding, OptionState, Stop, Workflow } from './types';

function complete(state: Workflow, phase: InvestigationPhase, stalled?: string): Workflow {
  let stop: Stop | null = state.lane === 'guided' ? stopFor('checkpoint') : null;
  if (state.lane === 'diagnose' && phase === 'diagnose') stop = stopFor('diagnosed');
  if (stalled) stop = stopFor('stalled', stalled);
  return { ...state, completed: phase, stop: state.approval || state.shipped ? state.stop : stop };
}

function block(state: Workflow, job: ActiveJob, stop: Stop): Workflow {
  if (job.phase === 'ship') return { ...state, stop };
  // Nothing waits for the write-up: the reports say that it is missing.
  if (job.phase === 'document') return withErrands(state, { documented: true });
  if (job.phase !== 'prove') return state.approval ? state : { ...state, stop };
  const options = setProof(state.options, ({ id }) => id === job.optionId, 'failed', stop.detail);
  return { ...state, options, stop: state.jobs.some(investigates) && !state.approval ? state.stop : stop };
}

function written(state: Workflow, job: ActiveJob, { options, tried }: Extract<JobEnding, { type: 'written' }>) {
  // After a review there is one revision, and then it is a person's turn.
  const reworked = state.options.some(({ id, proof }) => id === job.optionId && proof === 'passed');
  const added = options.map((option) => newOption('agent', option));
  return withErrands(
    { ...state, options: [...state.options, ...added], stop: stopFor('no_fix', tried) },
    { fixes: reworked || added.length === 0 ? 'over' : 'open' },
  );
}

/** `state` no longer holds the job. */
export function afterJobEnding(state: Workflow, job: ActiveJob, ending: JobEnding): Workflow {
  const isItsOption = ({ id }: OptionState) => id === job.optionId;
  switch (ending.type) {
    case 'reproducer_ran': {
      if (showsTheBug(ending.verdict)) return complete(state, 'reproduce');
      const reason = ending.verdict === 'broken' ? 'broken_reproducer' : 'not_reproduced';
      return { ...state, stop: stopFor(reason, ending.problem, ending.runIds) };
    }
    case 'no_reproducer': {
      const stop = ending.question
        ? stopFor('question', ending.question)
        : stopFor('no_reproducer', ending.tried, ending.runIds);
      return { ...state, stop };
    }
    case 'assessed':
      return withErrands(state, { assessed: true });
    case 'diagnosed':
      return complete(state, 'diagnose', ending.stalled);
    case 'proposed': {
      const added = ending.optionIds.map((id) => newOption('builtin', { id, replaces: null }));
      // The search is over; this is what stands if none of its options passes.
      const stop = stopFor('no_fix', ending.tried);
      const options = [...state.options, ...added];
      return withErrands({ ...state, completed: 'propose', options, stop }, { fixes: 'due', documented: false });
    }
    case 'written':
      return written(state, job, ending);
    case 'reviewed':
      return withReview(state, job.optionId, ending.review);
    case 'documented':
      return withErrands(state, { documented: true });
    case 'proved': {
      const options = setProof(state.options, isItsOption, ending.proof);
      const voidsApproval = state.approval !== null && ending.proof === 'failed';
      if (voidsApproval) return { ...state, options, approval: null, stop: stopFor('base_moved') };
      return afterPassedProof({ ...state, options }, job.optionId);
    }
    case 'shipped':
      return { ...state, status: 'fixed', shipped: true };
    case 'base_moved':
      return {
        ...state,
        options: setProof(state.options, isItsOption, 'pending'),
        approval: state.approval && { ...state.approval, reproved: true },
      };
    case 'blocked':
      return block(state, job, stopFor(ending.cause ?? 'job_failed', ending.reason, ending.runIds));
  }
}
