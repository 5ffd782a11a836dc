import type { Lane } from '../vocabulary';
import { afterPassedProof, isApprovable, withAgentTasks } from './agent-tasks';
import { LANE_STOPS, worksOnProduction } from './lanes';
import { resetWorkflow, halt, resume, startOver } from './stop-and-resume';
import { OFFERED } from './available-actions';
import {
  heldAtGate,
  newOption,
  setProof,
  stopFor,
  stoppedAtProof,
  stoppedFor,
  withOption,
  withoutJobsOf,
} from './state';
import type { PersonEvent, Workflow } from './types';

/** Another agent takes over where the last one stalled. */
function askSecondOpinion(before: Workflow): Workflow {
  const state: Workflow = { ...before, agent: 'on' };
  if (stoppedFor(state, ['stalled'])) return startOver(state, 'diagnose');
  if (!stoppedFor(state, ['no_fix', 'architectural', 'security'])) return resume(state);
  const options = state.options.filter(
    (option) => option.author !== 'agent' || option.decision === 'rejected' || isApprovable(state, option),
  );
  return resume(withAgentTasks({ ...state, options }, { fixes: 'due' }));
}

function correct(before: Workflow, gateProblem: string | null): Workflow {
  const state = withAgentTasks(before, { assessed: false });
  if (!gateProblem) return state.status === 'triage' ? state : startOver(state, 'reproduce');
  const corrections = state.corrections + (heldAtGate(state) ? 1 : 0);
  const reason = corrections >= state.rules.method.corrections ? 'gate_escalated' : 'gate';
  return { ...startOver(state, 'reproduce'), corrections, stop: stopFor(reason, gateProblem) };
}

function reopen(state: Workflow): Workflow {
  const reopened = { ...state, shelvedBecause: null, gone: {} };
  if (state.shipped) return { ...reopened, status: 'fixed' };
  if (!state.completed && !state.stop) return { ...reopened, status: 'triage' };
  return { ...resume(reopened), stop: state.stop };
}

function changeLane(before: Workflow, lane: Lane): Workflow {
  const state = { ...before, lane, stop: stoppedFor(before, LANE_STOPS) ? null : before.stop };
  if (state.status === 'triage' || heldAtGate(state)) return state;
  // What was shown on one branch says nothing of the other.
  if (worksOnProduction(state) !== worksOnProduction(before)) return startOver(state, 'reproduce');
  const going = state.stop ? state : resume({ ...state, cleared: state.cleared && lane !== 'diagnose' });
  return going.options.reduce((next, { id }) => afterPassedProof(next, id), going);
}

/** After a push, only what a hotfix still owes can be tried again. */
function retry(state: Workflow): Workflow {
  const options = state.options.map((option) =>
    option.fullSuite === 'blocked' ? { ...option, fullSuite: 'due' as const } : option,
  );
  return state.shipped
    ? { ...state, options, port: state.port === 'blocked' ? 'due' : state.port }
    : resume({ ...state, options });
}

function proveAgain(before: Workflow, optionIds: string[]): Workflow {
  const isOutdated = stoppedAtProof(before) || stoppedFor(before, ['architectural', 'outgrown', 'base_moved']);
  const state = optionIds.reduce(withoutJobsOf, before);
  const options = setProof(state.options, ({ id }) => optionIds.includes(id), 'pending');
  return { ...state, options, stop: isOutdated ? null : state.stop };
}

/** Whatever the agent is writing, it starts again with the person's word in its brief. */
function askForFix(state: Workflow, about: string | null): Workflow {
  const jobs = state.jobs.filter(({ phase }) => phase !== 'write');
  return resume(withAgentTasks({ ...state, jobs }, { fixes: 'asked', about }));
}

function decide(before: Workflow, { optionId, decision, reason }: Extract<PersonEvent, { type: 'decided' }>): Workflow {
  const state = withOption(withoutJobsOf(before, optionId), optionId, { decision });
  if (decision === 'sent_back' && state.agent === 'on') return askForFix(state, optionId);
  const searchIsOver =
    stoppedFor(state, ['no_fix', 'security']) || (state.completed === 'propose' && stoppedFor(state, ['outgrown']));
  const what = decision === 'rejected' ? 'An option was rejected' : 'An option was sent back for a revised patch';
  return searchIsOver ? { ...state, stop: stopFor('no_fix', `${what}: ${reason}`) } : state;
}

function approve(state: Workflow, optionId: string): Workflow {
  // The reports still want the cause; only the search for other fixes has lost its point.
  const jobs = state.jobs.filter(
    (job) =>
      job.phase === 'diagnose' || job.phase === 'document' || (job.phase === 'verify' && job.optionId === optionId),
  );
  return {
    ...halt(state, 'Another option was approved.'),
    jobs,
    stop: null,
    approval: { optionId, reproved: false, rule: null },
  };
}

export function afterPersonEvent(state: Workflow, event: PersonEvent): Workflow {
  switch (event.type) {
    case 'filed':
      if (event.gateProblem) return { ...state, status: 'needs_info', stop: stopFor('gate', event.gateProblem) };
      return event.start ? resume(state) : state;
    case 'corrected':
      return correct(state, event.gateProblem);
    case 'edited':
      return state;
    case 'reconfigured':
      return proveAgain(state, event.optionIds);
    case 'asked':
      return { ...state, status: 'needs_info', stop: stopFor('question', event.question) };
    case 'answered':
      if (event.unaccepted) return { ...state, status: 'triage', stop: null };
      return heldAtGate(state) ? correct(state, event.gateProblem ?? null) : resume(state);
    case 'start': {
      const leavesLane = state.lane === 'diagnose' && state.completed === 'diagnose';
      return resume({ ...state, cleared: true, lane: leavesLane ? 'standard' : state.lane });
    }
    case 'retry':
      return OFFERED.retry(state) ? retry(state) : state;
    case 'extend_budget':
      return resume(state);
    case 'dismiss_agent':
      return resume({ ...state, agent: 'dismissed' });
    case 'second_opinion':
      return askSecondOpinion(state);
    case 'forensic':
      return resume({ ...state, forensic: true, completed: 'reproduce', cleared: true });
    case 'lane':
      return changeLane(state, event.lane);
    case 'rerun':
      return startOver(state, event.from);
    case 'reset':
      return resetWorkflow(state);
    case 'cancel':
      return { ...halt(state, 'The work was cancelled.'), stop: stopFor('cancelled') };
    case 'defer':
    case 'close': {
      const status = event.type === 'defer' ? 'deferred' : 'closed';
      return { ...halt(state, `The issue was ${status}.`), status, shelvedBecause: event.reason };
    }
    case 'reopen':
      return reopen(state);
    case 'job_requested':
      return { ...state, jobs: [...state.jobs, { id: null, phase: event.phase, optionId: null }] };
    case 'option_added': {
      const option = newOption('person', { id: event.optionId, replaces: event.replaces ?? null });
      return { ...state, status: 'investigating', options: [...state.options, option] };
    }
    case 'idea':
      return askForFix(state, null);
    case 'decided':
      return decide(state, event);
    case 'unlocked':
      return {
        ...state,
        options: setProof(state.options, ({ id, decision }) => event.optionIds.includes(id) && !decision, 'pending'),
      };
    case 'waived':
      return afterPassedProof(withOption(state, event.optionId, { proof: event.proof }), event.optionId);
    case 'person_reviewed':
    case 'finding_waived':
      return withOption(state, event.optionId, { review: event.review });
    case 'approved':
      return approve(state, event.optionId);
  }
}
