/** Stopping, resuming and restarting the work, which several events share. */
import { INVESTIGATION_PHASES, type InvestigationPhase } from '../vocabulary';
import { withAgentTasks } from './agent-tasks';
import { interruptProofs, newWorkflow, phasesDone, setProof } from './state';
import type { OptionState, Workflow } from './types';

/** A proof that was cut short, unless the choice has gone against its option. */
const wantsProofAgain = ({ approval }: Workflow, { id, interruption, decision }: OptionState) =>
  interruption !== null && !decision && id === (approval?.optionId ?? id);

export const resume = (state: Workflow): Workflow => ({
  ...state,
  status: 'investigating',
  stop: null,
  options: setProof(state.options, (option) => wantsProofAgain(state, option), 'pending'),
});

export const halt = (state: Workflow, why: string): Workflow => ({
  ...state,
  jobs: [],
  approval: state.shipped ? state.approval : null,
  options: interruptProofs(state.options, why),
});

const outlivesRerun = ({ author, decision, traits }: OptionState) =>
  author === 'person' || decision !== null || Boolean(traits?.doubt);

/**
 * People's patches outlive a rerun, and so do the options that they turned down and those that put the reproducer in
 * doubt. A new reproducer voids the proofs, so those of the undecided ones run again.
 */
export function startOver(state: Workflow, from: InvestigationPhase): Workflow {
  const proofsHold = from !== 'reproduce';
  const kept = state.options.filter(outlivesRerun);
  return resume({
    ...withAgentTasks(state, { documented: false }),
    completed: INVESTIGATION_PHASES[phasesDone(from) - 2] ?? null,
    forensic: state.forensic && proofsHold,
    cleared: true,
    cause: from === 'propose' ? state.cause : null,
    options: setProof(kept, ({ decision }) => !proofsHold && !decision, 'pending'),
    searchesLeft: 0,
    gone: proofsHold ? state.gone : {},
    jobs: state.jobs.filter(
      ({ phase, optionId }) => proofsHold && (phase === 'fetch' || kept.some(({ id }) => id === optionId)),
    ),
  });
}

/** As if the report had just been filed, and waited in triage. */
export const resetWorkflow = ({ lane, rules, agent }: Workflow): Workflow => ({
  ...newWorkflow(lane, rules),
  agent: agent === 'none' ? 'none' : 'on',
});
