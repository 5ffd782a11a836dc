import type {
  InvestigationPhase,
  Lane,
  Phase,
  ProofVerdict,
  ReproductionVerdict,
  Status,
  StopReason,
} from '../vocabulary';

export interface Stop {
  reason: StopReason;
  detail: string | null;
  runIds: string[];
}

/** A job that is queued or running. It has no id until the transition that asks for it is stored. */
export interface ActiveJob {
  id: string | null;
  phase: Phase;
  optionId: string | null;
}

export interface OptionState {
  id: string;
  byPerson: boolean;
  proof: ProofVerdict;
  /** Set when the proof counts as failed only because it never ran to its end. It runs again when work resumes. */
  interruption: string | null;
}

/** All that decides what happens to an issue next. */
export interface Workflow {
  status: Status;
  lane: Lane;
  /** The last investigation phase that ended well. Anything but null means that the bug is reproduced. */
  completed: InvestigationPhase | null;
  /** Corrections of the report that failed the intake gate again. */
  corrections: number;
  /** Why the investigation goes no further by itself. Proofs may still run. */
  stop: Stop | null;
  jobs: ActiveJob[];
  options: OptionState[];
  approval: { optionId: string; reproved: boolean } | null;
  shipped: boolean;
  shelvedBecause: string | null;
}

/** What people do. `gateProblem` is null for a report that passes the intake gate. */
export type PersonEvent =
  | { type: 'filed'; gateProblem: string | null; start: boolean }
  | { type: 'corrected'; gateProblem: string | null }
  | { type: 'answered' }
  | { type: 'start' | 'retry' | 'cancel' | 'reopen' }
  | { type: 'defer' | 'close'; reason: string }
  | { type: 'rerun'; from: InvestigationPhase }
  | { type: 'option_added'; optionId: string }
  | { type: 'waived'; optionId: string; proof: 'passed' | 'failed' }
  | { type: 'approved'; optionId: string };

/** How a job ended. */
export type JobEnding =
  | { type: 'reproducer_ran'; verdict: ReproductionVerdict; problem: string | null; runIds: string[] }
  | { type: 'no_reproducer'; tried: string; question: string | null }
  | { type: 'diagnosed' }
  | { type: 'proposed'; optionIds: string[]; tried: string }
  | { type: 'proved'; proof: 'passed' | 'failed' }
  | { type: 'shipped' }
  | { type: 'base_moved' }
  | { type: 'blocked'; reason: string; runIds: string[] };

export type WorkflowEvent = PersonEvent | { type: 'job_ended'; jobId: string; ending: JobEnding };

export interface Transition {
  state: Workflow;
  enqueue: ActiveJob[];
  /** Ids of jobs whose work is no longer wanted. */
  cancel: string[];
  /** The findings of this phase and those after it no longer hold. */
  discardFrom: InvestigationPhase | null;
}
