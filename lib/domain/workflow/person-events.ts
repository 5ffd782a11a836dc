import { METHOD } from '../defaults';
import { INVESTIGATION_PHASES, type InvestigationPhase } from '../vocabulary';
import { afterPassedProof, isApprovable, withErrands, withReview } from './errands';
import {
  heldAtGate,
  interruptProofs,
  newOption,
  phasesDone,
  resumeProofs,
  setProof,
  stopFor,
  stoppedFor,
} from './state';
import type { PersonEvent, Workflow } from './types';

const resume = (state: Workflow): Workflow => ({
  ...state,
  status: 'investigating',
  stop: null,
  options: resumeProofs(state.options),
});

const halt = (state: Workflow, why: string): Workflow => ({
  ...state,
  jobs: [],
  approval: state.shipped ? state.approval : null,
  options: interruptProofs(state.options, why),
});

/** People's patches outlive a rerun. A new reproducer voids their proofs, so those run again. */
function startOver(state: Workflow, from: InvestigationPhase): Workflow {
  const kept = state.options.filter(({ author }) => author === 'person');
  const proofsHold = from !== 'reproduce';
  return resume({
    ...withErrands(state, { documented: false }),
    completed: INVESTIGATION_PHASES[phasesDone(from) - 2] ?? null,
    options: setProof(kept, () => !proofsHold, 'pending'),
    jobs: state.jobs.filter(({ optionId }) => proofsHold && kept.some(({ id }) => id === optionId)),
  });
}

/** Another agent takes over where the last one stalled. */
function askAgain(before: Workflow): Workflow {
  const state: Workflow = { ...before, agent: 'on' };
  if (stoppedFor(state, ['stalled'])) return startOver(state, 'diagnose');
  if (!stoppedFor(state, ['no_fix', 'architectural', 'security'])) return resume(state);
  const options = state.options.filter((option) => option.author !== 'agent' || isApprovable(state, option));
  return resume(withErrands({ ...state, options }, { fixes: 'due' }));
}

function correct(before: Workflow, gateProblem: string | null): Workflow {
  const state = withErrands(before, { assessed: false });
  if (!gateProblem) return state.status === 'triage' ? state : startOver(state, 'reproduce');
  const corrections = state.corrections + (heldAtGate(state) ? 1 : 0);
  const reason = corrections >= METHOD.corrections ? 'gate_escalated' : 'gate';
  return { ...startOver(state, 'reproduce'), corrections, stop: stopFor(reason, gateProblem) };
}

function reopen(state: Workflow): Workflow {
  const reopened = { ...state, shelvedBecause: null };
  if (state.shipped) return { ...reopened, status: 'fixed' };
  if (!state.completed && !state.stop) return { ...reopened, status: 'triage' };
  return { ...resume(reopened), stop: state.stop };
}

export function afterPersonEvent(state: Workflow, event: PersonEvent): Workflow {
  switch (event.type) {
    case 'filed':
      if (event.gateProblem) return { ...state, status: 'needs_info', stop: stopFor('gate', event.gateProblem) };
      return event.start ? resume(state) : state;
    case 'corrected':
      return correct(state, event.gateProblem);
    case 'start':
      return resume({
        ...state,
        lane: state.lane === 'diagnose' && state.completed === 'diagnose' ? 'standard' : state.lane,
      });
    case 'answered':
    case 'retry':
    case 'extend_budget':
      return resume(state);
    case 'dismiss_agent':
      return resume({ ...state, agent: 'dismissed' });
    case 'second_opinion':
      return askAgain(state);
    case 'rerun':
      return startOver(state, event.from);
    case 'cancel':
      return { ...halt(state, 'The work was cancelled.'), stop: stopFor('cancelled') };
    case 'defer':
    case 'close': {
      const status = event.type === 'defer' ? 'deferred' : 'closed';
      return { ...halt(state, `The issue was ${status}.`), status, shelvedBecause: event.reason };
    }
    case 'reopen':
      return reopen(state);
    case 'option_added': {
      const option = newOption('person', { id: event.optionId, replaces: null });
      return { ...state, status: 'investigating', options: [...state.options, option] };
    }
    case 'waived': {
      const options = setProof(state.options, ({ id }) => id === event.optionId, event.proof);
      return afterPassedProof({ ...state, options }, event.optionId);
    }
    case 'finding_waived':
      return withReview(state, event.optionId, event.review);
    case 'approved':
      return {
        ...halt(state, 'Another option was approved.'),
        // The reports still want the cause; only the search for other fixes has lost its point.
        jobs: state.jobs.filter(({ phase }) => phase === 'diagnose' || phase === 'document'),
        stop: null,
        approval: { optionId: event.optionId, reproved: false },
      };
  }
}
