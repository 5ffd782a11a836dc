import { INVESTIGATION_PHASES, type Phase, type Status } from '../vocabulary';
import { count } from '../text/words';
import { decideByRules } from './approval-rules';
import { isApprovable, nextAgentTask, withAgentTasks } from './agent-tasks';
import { failuresAllowed, pauseOf, tooLargeForLane } from './lanes';
import { doubtingOption, hasFailed, interruptProofs, investigates, phasesDone, stopFor, stoppedFor } from './state';
import { wantsNextCandidate, withoutRevised } from './next-option';
import type { Stop, Workflow } from './types';

const AT_REST: Status[] = ['triage', 'resolved', 'deferred', 'closed'];
/** No choice of an option depends on these. */
const SIDE_JOBS: Phase[] = ['document', 'verify'];

function withJob(state: Workflow, phase: Phase, optionId: string | null = null): Workflow {
  const present = state.jobs.some((job) => job.phase === phase && job.optionId === optionId);
  return present ? state : { ...state, jobs: [...state.jobs, { id: null, phase, optionId }] };
}

function withNextAgentTask(state: Workflow): Workflow {
  const agentTask = nextAgentTask(state);
  return agentTask ? { ...state, jobs: [...state.jobs, agentTask] } : state;
}

/** The full suite runs on behind a hotfix's smoke tests: for every option until one is approved, then for that one. */
function withFullSuites(state: Workflow): Workflow {
  if (state.stop?.reason === 'cancelled') return state;
  return state.options
    .filter(
      ({ id, proof, fullSuite, decision }) =>
        proof === 'passed' && fullSuite === 'due' && !decision && id === (state.approval?.optionId ?? id),
    )
    .reduce((next, { id }) => withJob(next, 'verify', id), state);
}

function afterShipping(before: Workflow): Workflow {
  const state = withFullSuites(before);
  const optionId = state.approval?.optionId;
  if (state.port === 'due') return withJob(state, 'port', optionId);
  return state.port === 'proven' ? withJob(state, 'ship_port', optionId) : state;
}

function deliver(state: Workflow, optionId: string): Workflow {
  if (state.stop) return { ...state, status: 'needs_human' };
  const proven = state.options.some(({ id, proof }) => id === optionId && proof === 'passed');
  return withNextAgentTask(
    withFullSuites(withJob({ ...state, status: 'fixing' }, proven ? 'ship' : 'prove', optionId)),
  );
}

function finalStop(state: Workflow): Stop {
  const { stop, lane } = state;
  if (stop && !stoppedFor(state, ['no_fix', 'architectural', 'reproducer_in_doubt'])) return stop;
  const options = state.options.filter(({ decision }) => !decision);
  const interruption = options.findLast((option) => option.interruption)?.interruption;
  if (interruption) return stopFor('job_failed', interruption);
  const passed = options.filter(({ proof }) => proof === 'passed');
  if (passed.some(({ review }) => review === 'blocked')) return stopFor('security');
  const tooLarge = passed.map((option) => tooLargeForLane(state, option)).find(Boolean);
  if (tooLarge) return stopFor('outgrown', tooLarge);
  const doubt = doubtingOption(state)?.traits?.doubt;
  if (doubt) return stopFor('reproducer_in_doubt', doubt);
  const failures = options.filter(hasFailed).length;
  const supplied = options.some(
    (option) => option.author === 'person' && (hasFailed(option) || option.fullSuite === 'failed'),
  );
  const tried = stop?.reason === 'no_fix' ? stop.detail : null;
  if (failures < failuresAllowed(state))
    return stopFor('no_fix', supplied ? 'The supplied patch did not pass.' : tried);
  return lane === 'quick'
    ? stopFor('outgrown', `${count(failures, 'fix', 'fixes')} failed the proof.`)
    : stopFor('architectural');
}

function withNextPhase(before: Workflow): Workflow {
  const paused = before.stop || before.jobs.some(investigates) ? before : { ...before, stop: pauseOf(before) };
  const state = paused.completed ? paused : withNextAgentTask(paused);
  const next = INVESTIGATION_PHASES[phasesDone(state.completed)];
  if (!next || state.stop || state.jobs.some(({ phase }) => phase === 'assess')) return state;
  if (next !== 'propose' || !state.forensic) return withJob(state, next);
  const stop = stopFor('no_fix', 'With no reproducer, the built-in investigator has nothing to search a fix against.');
  return withAgentTasks({ ...state, completed: 'propose', stop }, { fixes: 'due' });
}

function withProofs(state: Workflow): Workflow {
  if (state.completed) {
    const pending = state.options.filter(({ proof }) => proof === 'pending');
    return withFullSuites(pending.reduce((next, { id }) => withJob(next, 'prove', id), state));
  }
  if (state.jobs.some(investigates)) return state;
  return { ...state, options: interruptProofs(state.options, 'A patch cannot be proven until the bug is reproduced.') };
}

function awaitApproval(state: Workflow): Workflow {
  const decision = state.jobs.every(({ phase }) => SIDE_JOBS.includes(phase)) ? decideByRules(state) : null;
  if (!decision || decision.objections.length > 0) return { ...state, status: 'awaiting_approval' };
  const { optionId, rule } = decision;
  const jobs = state.jobs.filter((job) => (job.optionId ?? optionId) === optionId);
  return deliver({ ...state, jobs, stop: null, approval: { optionId, reproved: false, rule } }, optionId);
}

function investigate(before: Workflow): Workflow {
  const state = withNextAgentTask(withProofs(withNextPhase(withoutRevised(before))));
  if (state.options.some((option) => isApprovable(state, option))) return awaitApproval(state);
  if (state.jobs.length > 0) return { ...state, status: 'investigating' };
  if (wantsNextCandidate(state)) return withJob({ ...state, status: 'investigating' }, 'propose');
  const stop = finalStop(state);
  const status = stop.reason === 'gate' || stop.reason === 'question' ? 'needs_info' : 'needs_human';
  return { ...state, stop, status };
}

/** Derives the jobs and the status from what is known, so that no event needs to know what comes after it. */
export function reconcile(state: Workflow): Workflow {
  if (AT_REST.includes(state.status)) return state;
  if (state.status === 'fixed') return afterShipping(state);
  return state.approval ? deliver(state, state.approval.optionId) : investigate(state);
}
