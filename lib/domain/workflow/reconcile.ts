import { METHOD } from '../defaults';
import { INVESTIGATION_PHASES, type Phase, type Status } from '../vocabulary';
import { isApprovable, nextErrand } from './errands';
import { hasFailed, interruptProofs, investigates, phasesDone, stopFor } from './state';
import type { ActiveJob, Stop, Workflow } from './types';

const AT_REST: Status[] = ['triage', 'fixed', 'resolved', 'deferred', 'closed'];

function withJob(jobs: ActiveJob[], phase: Phase, optionId: string | null = null): ActiveJob[] {
  const present = jobs.some((job) => job.phase === phase && job.optionId === optionId);
  return present ? jobs : [...jobs, { id: null, phase, optionId }];
}

function withErrand(state: Workflow): Workflow {
  const errand = nextErrand(state);
  return errand ? { ...state, jobs: [...state.jobs, errand] } : state;
}

function deliver(state: Workflow, optionId: string): Workflow {
  if (state.stop) return { ...state, status: 'needs_human' };
  const proven = state.options.some(({ id, proof }) => id === optionId && proof === 'passed');
  return withErrand({ ...state, status: 'fixing', jobs: withJob(state.jobs, proven ? 'ship' : 'prove', optionId) });
}

function finalStop({ stop, options }: Workflow): Stop {
  if (stop && stop.reason !== 'no_fix') return stop;
  if (options.some(({ proof, review }) => proof === 'passed' && review === 'blocked')) return stopFor('security');
  const failures = options.filter(hasFailed).length;
  return stopFor(failures >= METHOD.failedFixes ? 'architectural' : 'no_fix', stop?.detail);
}

function withWork(before: Workflow): Workflow {
  const state = before.completed ? before : withErrand(before);
  let { jobs, options } = state;
  const next = INVESTIGATION_PHASES[phasesDone(state.completed)];
  if (next && !state.stop && !jobs.some(({ phase }) => phase === 'assess')) jobs = withJob(jobs, next);

  if (state.completed) {
    for (const { id, proof } of options) if (proof === 'pending') jobs = withJob(jobs, 'prove', id);
  } else if (!jobs.some(investigates)) {
    options = interruptProofs(options, 'A patch cannot be proven until the bug is reproduced.');
  }
  return withErrand({ ...state, jobs, options });
}

function investigate(before: Workflow): Workflow {
  const state = withWork(before);
  if (state.options.some((option) => isApprovable(state, option))) return { ...state, status: 'awaiting_approval' };
  if (state.jobs.length > 0) return { ...state, status: 'investigating' };
  const stop = finalStop(state);
  const status = stop.reason === 'gate' || stop.reason === 'question' ? 'needs_info' : 'needs_human';
  return { ...state, stop, status };
}

/** Derives the jobs and the status from what is known, so that no event needs to know what comes after it. */
export function reconcile(state: Workflow): Workflow {
  if (AT_REST.includes(state.status)) return state;
  return state.approval ? deliver(state, state.approval.optionId) : investigate(state);
}
