import { INVESTIGATION_PHASES, type InvestigationPhase, type Lane, type StopReason } from '../vocabulary';
import type { ActiveJob, OptionState, Stop, Workflow } from './types';

export const newWorkflow = (lane: Lane): Workflow => ({
  status: 'triage',
  lane,
  completed: null,
  corrections: 0,
  stop: null,
  jobs: [],
  options: [],
  approval: null,
  shipped: false,
  shelvedBecause: null,
});

export const stopFor = (reason: StopReason, detail: string | null = null, runIds: string[] = []): Stop => ({
  reason,
  detail,
  runIds,
});

export const isInvestigationPhase = (phase: string): phase is InvestigationPhase =>
  INVESTIGATION_PHASES.some((candidate) => candidate === phase);

export const investigates = (job: ActiveJob) => isInvestigationPhase(job.phase);

/** How many investigation phases are behind an issue that has completed this one. */
export const phasesDone = (completed: InvestigationPhase | null) =>
  completed ? INVESTIGATION_PHASES.indexOf(completed) + 1 : 0;

export const heldAtGate = ({ stop }: Pick<Workflow, 'stop'>) =>
  stop?.reason === 'gate' || stop?.reason === 'gate_escalated';

export const setProof = (
  options: OptionState[],
  applies: (option: OptionState) => boolean,
  proof: OptionState['proof'],
  interruption: string | null = null,
) => options.map((option) => (applies(option) ? { ...option, proof, interruption } : option));

export const interruptProofs = (options: OptionState[], why: string) =>
  setProof(options, ({ proof }) => proof === 'pending', 'failed', why);

export const resumeProofs = (options: OptionState[]) =>
  setProof(options, ({ interruption }) => interruption !== null, 'pending');
