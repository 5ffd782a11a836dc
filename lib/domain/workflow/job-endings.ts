import { showsTheBug } from '../reproduction';
import type { InvestigationPhase } from '../vocabulary';
import { investigates, setProof, stopFor } from './state';
import type { ActiveJob, JobEnding, OptionState, Stop, Workflow } from './types';

function complete(state: Workflow, phase: InvestigationPhase): Workflow {
  let stop: Stop | null = state.lane === 'guided' ? stopFor('checkpoint') : null;
  if (state.lane === 'diagnose' && phase === 'diagnose') stop = stopFor('diagnosed');
  return { ...state, completed: phase, stop: state.approval || state.shipped ? state.stop : stop };
}

function block(state: Workflow, job: ActiveJob, stop: Stop): Workflow {
  if (job.phase === 'ship') return { ...state, stop };
  if (job.phase !== 'prove') return state.approval ? state : { ...state, stop };
  const options = setProof(state.options, ({ id }) => id === job.optionId, 'failed', stop.detail);
  return { ...state, options, stop: state.jobs.some(investigates) && !state.approval ? state.stop : stop };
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
      const stop = ending.question ? stopFor('question', ending.question) : stopFor('no_reproducer', ending.tried);
      return { ...state, stop };
    }
    case 'diagnosed':
      return complete(state, 'diagnose');
    case 'proposed': {
      const added = ending.optionIds.map(
        (id) => ({ id, byPerson: false, proof: 'pending', interruption: null }) as const,
      );
      // The search is over; this is what stands if none of its options passes.
      const stop = stopFor('no_fix', ending.tried);
      return { ...state, completed: 'propose', options: [...state.options, ...added], stop };
    }
    case 'proved': {
      const options = setProof(state.options, isItsOption, ending.proof);
      const voidsApproval = state.approval !== null && ending.proof === 'failed';
      return voidsApproval ? { ...state, options, approval: null, stop: stopFor('base_moved') } : { ...state, options };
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
      return block(state, job, stopFor('job_failed', ending.reason, ending.runIds));
  }
}
