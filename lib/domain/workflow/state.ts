import { RULES } from '../defaults';
import {
  INVESTIGATION_PHASES,
  type InvestigationPhase,
  type InvestigatorKind,
  type Lane,
  type ProofState,
  type StopReason,
} from '../vocabulary';
import type { ActiveJob, NewOption, OptionState, Stop, Workflow } from './types';

export const newWorkflow = (lane: Lane, rules = RULES): Workflow => ({
  status: 'triage',
  lane,
  completed: null,
  forensic: false,
  cleared: true,
  cause: null,
  corrections: 0,
  stop: null,
  jobs: [],
  options: [],
  searchesLeft: 0,
  approval: null,
  shipped: false,
  merged: false,
  port: 'none',
  gone: {},
  shelvedBecause: null,
  agent: 'none',
  agentTasks: { assessed: false, fixes: 'due', about: null, documented: false },
  rules,
});

export const newOption = (author: InvestigatorKind, { id, replaces }: NewOption): OptionState => ({
  id,
  author,
  proof: 'pending',
  interruption: null,
  review: 'none',
  replaces,
  decision: null,
  traits: null,
  fullSuite: 'none',
});

export const stopFor = (reason: StopReason, detail: string | null = null, runIds: string[] = []): Stop => ({
  reason,
  detail,
  runIds,
});

export const isInvestigationPhase = (phase: string): phase is InvestigationPhase =>
  INVESTIGATION_PHASES.some((candidate) => candidate === phase);

export const investigates = (job: ActiveJob) => job.phase === 'assess' || isInvestigationPhase(job.phase);

export const stoppedFor = ({ stop }: Pick<Workflow, 'stop'>, reasons: readonly StopReason[]) =>
  stop !== null && reasons.includes(stop.reason);

export function proofStateOf({ proof, interruption, traits }: OptionState): ProofState {
  if (proof !== 'failed') return proof;
  if (interruption) return 'unfinished';
  return traits?.doubt ? 'in_doubt' : 'failed';
}

/** Its proof ran to the end and found fault with the patch. */
export const hasFailed = (option: OptionState) => proofStateOf(option) === 'failed';

/** The newest option whose proof has put the reproducer in doubt. Approving a fix settles the matter. */
export const doubtingOption = ({ options, approval }: Workflow) =>
  approval ? undefined : options.findLast((option) => !option.decision && proofStateOf(option) === 'in_doubt');

/** The work stands still because a proof could not run, and not because some other job could not. */
export const stoppedAtProof = ({ stop, options }: Workflow) =>
  stop?.reason === 'job_failed' && options.some(({ interruption }) => interruption === stop.detail);

export const offersOneOption = (lane: Lane) => lane === 'hotfix' || lane === 'quick';

/** How many investigation phases are behind an issue that has completed this one. */
export const phasesDone = (completed: InvestigationPhase | null) =>
  completed ? INVESTIGATION_PHASES.indexOf(completed) + 1 : 0;

export const heldAtGate = (state: Pick<Workflow, 'stop'>) => stoppedFor(state, ['gate', 'gate_escalated']);

export const setProof = (
  options: OptionState[],
  applies: (option: OptionState) => boolean,
  proof: OptionState['proof'],
  interruption: string | null = null,
) =>
  options.map((option) =>
    applies(option)
      ? { ...option, proof, interruption, ...(proof === 'pending' && { fullSuite: 'none' as const }) }
      : option,
  );

export const withOption = (state: Workflow, id: string | null, change: Partial<OptionState>): Workflow => ({
  ...state,
  options: state.options.map((option) => (option.id === id ? { ...option, ...change } : option)),
});

export const withoutJobsOf = (state: Workflow, id: string | null): Workflow => ({
  ...state,
  jobs: state.jobs.filter(({ optionId }) => optionId === null || optionId !== id),
});

export const withoutOption = (state: Workflow, id: string): Workflow => ({
  ...withoutJobsOf(state, id),
  options: state.options.filter((option) => option.id !== id),
});

export const interruptProofs = (options: OptionState[], why: string) =>
  setProof(options, ({ proof }) => proof === 'pending', 'failed', why);
