import type {
  InvestigationPhase,
  InvestigatorKind,
  Lane,
  Phase,
  ProofVerdict,
  ReproductionVerdict,
  ReviewState,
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
  author: InvestigatorKind;
  proof: ProofVerdict;
  /** Set when the proof counts as failed only because it never ran to its end. It runs again when work resumes. */
  interruption: string | null;
  review: ReviewState;
  /** The option that this one takes the place of, once its own proof has passed. */
  replaces: string | null;
}

export type NewOption = Pick<OptionState, 'id' | 'replaces'>;

/** How far the agent has come with what only it can do. */
export interface Errands {
  assessed: boolean;
  /** `due` before its first fix; `open` while a failed proof or a review may go back to it. */
  fixes: 'due' | 'open' | 'over';
  documented: boolean;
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
  /** `none` where the project uses no agent; `dismissed` where a person sent it off this issue. */
  agent: 'none' | 'on' | 'dismissed';
  errands: Errands;
}

/** What people do. `gateProblem` is null for a report that passes the intake gate. */
export type PersonEvent =
  | { type: 'filed'; gateProblem: string | null; start: boolean }
  | { type: 'corrected'; gateProblem: string | null }
  | { type: 'answered' }
  | { type: 'start' | 'retry' | 'cancel' | 'reopen' | 'extend_budget' | 'dismiss_agent' | 'second_opinion' }
  | { type: 'defer' | 'close'; reason: string }
  | { type: 'rerun'; from: InvestigationPhase }
  | { type: 'option_added'; optionId: string }
  | { type: 'waived'; optionId: string; proof: 'passed' | 'failed' }
  | { type: 'finding_waived'; optionId: string; review: ReviewState }
  | { type: 'approved'; optionId: string };

/** How a job ended. */
export type JobEnding =
  | { type: 'reproducer_ran'; verdict: ReproductionVerdict; problem: string | null; runIds: string[] }
  | { type: 'no_reproducer'; tried: string; question: string | null; runIds?: string[] }
  | { type: 'assessed' | 'documented' }
  /** `stalled` says what was tried, if an agent has used up its cycles and confirmed nothing. */
  | { type: 'diagnosed'; stalled?: string }
  | { type: 'proposed'; optionIds: string[]; tried: string }
  | { type: 'written'; options: NewOption[]; tried: string }
  | { type: 'reviewed'; review: ReviewState }
  | { type: 'proved'; proof: 'passed' | 'failed' }
  | { type: 'shipped' }
  | { type: 'base_moved' }
  | { type: 'blocked'; reason: string; runIds: string[]; cause?: 'agent_failed' | 'budget' };

export type WorkflowEvent = PersonEvent | { type: 'job_ended'; jobId: string; ending: JobEnding };

export interface Transition {
  state: Workflow;
  enqueue: ActiveJob[];
  /** Ids of jobs whose work is no longer wanted. */
  cancel: string[];
  /** The findings of this phase and those after it no longer hold. */
  discardFrom: InvestigationPhase | null;
}
