import { showsTheBug } from '../investigation/reproduction';
import type { InvestigationPhase } from '../vocabulary';
import { afterPassedProof, withAgentTasks } from './agent-tasks';
import { worksOnProduction } from './lanes';
import { investigates, newOption, setProof, stopFor, stoppedFor, withOption } from './state';
import { FURTHER_SEARCHES } from './next-option';
import type { ActiveJob, Cause, JobEnding, OptionState, Stop, Workflow } from './types';

type Ending<Type extends JobEnding['type']> = Extract<JobEnding, { type: Type }>;

function complete(state: Workflow, phase: InvestigationPhase, stalled?: string): Workflow {
  const stop = stalled ? stopFor('stalled', stalled) : null;
  return { ...state, completed: phase, cleared: false, stop: state.approval || state.shipped ? state.stop : stop };
}

function block(state: Workflow, job: ActiveJob, stop: Stop): Workflow {
  switch (job.phase) {
    case 'ship':
      return { ...state, stop };
    // Nothing waits for the write-up: the reports say that it is missing.
    case 'document':
      return withAgentTasks(state, { documented: true });
    // The person who asked sees why it failed, and the issue is as it was.
    case 'experiment':
    case 'fetch':
      return state;
    case 'verify':
      return withOption(state, job.optionId, { fullSuite: 'blocked' });
    case 'port':
    case 'ship_port':
      return { ...state, port: 'blocked' };
    case 'prove': {
      const options = setProof(state.options, ({ id }) => id === job.optionId, 'failed', stop.detail);
      return { ...state, options, stop: state.jobs.some(investigates) && !state.approval ? state.stop : stop };
    }
    default:
      return state.approval ? state : { ...state, stop };
  }
}

function proposed(before: Workflow, { optionIds, tried }: Ending<'proposed'>): Workflow {
  const added = optionIds.map((id) => newOption('builtin', { id, replaces: null }));
  const isFirst = before.completed !== 'propose';
  const searchesLeft = added.length === 0 ? 0 : isFirst ? FURTHER_SEARCHES : before.searchesLeft - 1;
  // The search is over; this is what stands if none of its options passes.
  const stop = isFirst || !before.stop || stoppedFor(before, ['no_fix']) ? stopFor('no_fix', tried) : before.stop;
  const state: Workflow = {
    ...before,
    completed: 'propose',
    options: [...before.options, ...added],
    searchesLeft,
    stop,
  };
  const fixes = isFirst && state.agentTasks.fixes !== 'asked' ? 'due' : state.agentTasks.fixes;
  return withAgentTasks(state, { fixes, documented: false });
}

function written(state: Workflow, job: ActiveJob, { options, tried }: Ending<'written'>): Workflow {
  // After a review there is one revision, and then it is a person's turn.
  const reworked = state.options.some(
    ({ id, proof, decision }) => id === job.optionId && proof === 'passed' && !decision,
  );
  const added = options.map((option) => newOption('agent', option));
  return withAgentTasks(
    { ...state, options: [...state.options, ...added], stop: stopFor('no_fix', tried) },
    { fixes: reworked || added.length === 0 ? 'over' : 'open', about: null },
  );
}

function proved(
  state: Workflow,
  { phase, optionId }: ActiveJob,
  { proof, traits, smoke, absent }: Ending<'proved'>,
): Workflow {
  if (phase === 'verify') return withOption(state, optionId, { fullSuite: proof });
  if (phase === 'port') return { ...state, port: proof === 'passed' ? 'proven' : absent ? 'needless' : 'failed' };
  const judged = withOption(state, optionId, { proof, interruption: null, traits, fullSuite: smoke ? 'due' : 'none' });
  if (state.approval && proof === 'failed') return { ...judged, approval: null, stop: stopFor('base_moved') };
  return afterPassedProof(judged, optionId);
}

function portAfterPush(state: Workflow): Workflow['port'] {
  if (!worksOnProduction(state)) return 'none';
  return state.gone.default ? 'needless' : 'due';
}

/** A cause that a person's experiment confirms ends the stops that were made for want of one. */
function confirmed(state: Workflow, cause: Cause): Workflow {
  const wasStuck = state.completed === 'diagnose' && stoppedFor(state, ['stalled', 'outgrown']);
  return { ...state, cause, stop: wasStuck ? null : state.stop };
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
      return withAgentTasks({ ...state, cleared: false }, { assessed: true });
    case 'diagnosed':
      return complete({ ...state, cause: ending.cause }, 'diagnose', ending.stalled);
    case 'experimented':
      return ending.cause ? confirmed(state, ending.cause) : state;
    case 'fetched':
      return { ...state, options: [...state.options, newOption('person', { id: ending.optionId, replaces: null })] };
    case 'proposed':
      return proposed(state, ending);
    case 'written':
      return written(state, job, ending);
    case 'reviewed':
      return withOption(state, job.optionId, { review: ending.review });
    case 'documented':
      return withAgentTasks(state, { documented: true });
    case 'proved':
      return proved(state, job, ending);
    case 'shipped':
      if (job.phase === 'ship_port') return { ...state, port: 'pushed' };
      return { ...state, status: 'fixed', shipped: true, port: portAfterPush(state) };
    case 'base_moved':
      if (job.phase === 'ship_port') return { ...state, port: 'blocked' };
      return {
        ...state,
        jobs: state.jobs.filter(({ phase }) => phase !== 'verify'),
        options: setProof(state.options, isItsOption, 'pending'),
        approval: state.approval && { ...state.approval, reproved: true },
      };
    case 'blocked':
      return block(state, job, stopFor(ending.cause ?? 'job_failed', ending.reason, ending.runIds));
  }
}
