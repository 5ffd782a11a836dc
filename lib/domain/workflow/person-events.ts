import { METHOD } from '../defaults';
import { INVESTIGATION_PHASES, type InvestigationPhase } from '../vocabulary';
import { heldAtGate, interruptProofs, phasesDone, resumeProofs, setProof, stopFor } from './state';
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
  const kept = state.options.filter(({ byPerson }) => byPerson);
  const proofsHold = from !== 'reproduce';
  return resume({
    ...state,
    completed: INVESTIGATION_PHASES[phasesDone(from) - 2] ?? null,
    options: setProof(kept, () => !proofsHold, 'pending'),
    jobs: state.jobs.filter(({ optionId }) => proofsHold && kept.some(({ id }) => id === optionId)),
  });
}

function correct(state: Workflow, gateProblem: string | null): Workflow {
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
      return resume({ ...state, lane: state.stop?.reason === 'diagnosed' ? 'standard' : state.lane });
    case 'answered':
    case 'retry':
      return resume(state);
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
      const option = { id: event.optionId, byPerson: true, proof: 'pending', interruption: null } as const;
      return { ...state, status: 'investigating', options: [...state.options, option] };
    }
    case 'waived':
      return { ...state, options: setProof(state.options, ({ id }) => id === event.optionId, event.proof) };
    case 'approved':
      return {
        ...halt(state, 'Another option was approved.'),
        // The reports still want the cause; only the search for other fixes has lost its point.
        jobs: state.jobs.filter(({ phase }) => phase === 'diagnose'),
        stop: null,
        approval: { optionId: event.optionId, reproved: false },
      };
  }
}
