import type { Extent } from '../patch/extent';
import type { Rules } from '../defaults';
import type {
  ApprovalRule,
  Decision,
  RequestedJob,
  FullSuiteState,
  PortState,
  InvestigationPhase,
  InvestigatorKind,
  Lane,
  Phase,
  ProofVerdict,
  ReproductionVerdict,
  ReviewState,
  Status,
  StopReason,
  Target,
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
  decision: Decision | null;
  /** Known once its proof has ended. */
  traits: Traits | null;
  fullSuite: FullSuiteState;
}

export interface Traits extends Extent {
  /** Its proof has no concern and needed no waiver. */
  clean: boolean;
  /** The intended behaviour that it takes away. */
  stopgap?: string | null;
  /** A person has rejected the same change in another option. */
  rejectedBefore?: boolean;
  /** Why its last proof put the reproducer in doubt, with both values. */
  doubt?: string | null;
}

/** The recorded runs that show a bug gone from one target. */
export type Clearance = {
  head: string;
  /** The commit that cured it, if it and its parent were both run. */
  commit: { sha: string; parent: string; subject: string; author: string; date: string } | null;
  runIds: string[];
};

/** What the lanes need to know of a diagnosis. */
export interface Cause {
  /** In percent. */
  confidence: number;
  /** Another explanation is still plausible. */
  rivals: boolean;
  publicInterface: boolean;
}

export type NewOption = Pick<OptionState, 'id' | 'replaces'>;

/** The progress of the tasks that only an agent can do. */
export interface AgentTasks {
  assessed: boolean;
  /** `due` before its first fix; `asked` when a person wants one; `open` while a failed proof or a review may go back to it. */
  fixes: 'due' | 'asked' | 'open' | 'over';
  /** The option that a person has asked it to revise. */
  about: string | null;
  documented: boolean;
}

/** All that decides what happens to an issue next. */
export interface Workflow {
  status: Status;
  lane: Lane;
  /** The last investigation phase that ended well. Anything but null means that the bug is reproduced, or `forensic`. */
  completed: InvestigationPhase | null;
  /** A maintainer has let the work go on with no reproducer. */
  forensic: boolean;
  /** A person has let the work go on since the last phase ended, so its lane does not pause it. */
  cleared: boolean;
  cause: Cause | null;
  /** Corrections of the report that failed the intake gate again. */
  corrections: number;
  /** Why the investigation goes no further by itself. Proofs may still run. */
  stop: Stop | null;
  jobs: ActiveJob[];
  /** Oldest first. */
  options: OptionState[];
  /** How many more times the built-in investigator may be asked for its next candidate. */
  searchesLeft: number;
  approval: { optionId: string; reproved: boolean; rule: ApprovalRule | null } | null;
  shipped: boolean;
  /** A forge says that every pull request of the fix is merged. That is no run, so it moves nothing. */
  merged: boolean;
  port: PortState;
  /** Kept only for a hotfix on production, which is resolved once both targets are here. */
  gone: Partial<Record<Target, Clearance>>;
  shelvedBecause: string | null;
  /** `none` where the project uses no agent; `dismissed` where a person sent it off this issue. */
  agent: 'none' | 'on' | 'dismissed';
  agentTasks: AgentTasks;
  /** The project's. No transition changes them. */
  rules: Rules;
}

/** What people do. `gateProblem` is null for a report that passes the intake gate. */
export type PersonEvent =
  | { type: 'filed'; gateProblem: string | null; start: boolean }
  | { type: 'corrected'; gateProblem: string | null }
  /** The report was saved with no change to what the investigation reads. */
  | { type: 'edited' }
  /** The project's set-up has changed. `optionIds` are those whose proof may have suffered from the old one. */
  | { type: 'reconfigured'; optionIds: string[] }
  | { type: 'asked'; question: string }
  /** `unaccepted`: it comes from outside the team, on a report that no member has started. */
  | { type: 'answered'; gateProblem?: string | null; unaccepted?: boolean }
  | { type: 'start' | 'retry' | 'cancel' | 'reopen' | 'extend_budget' | 'dismiss_agent' | 'second_opinion' }
  | { type: 'reset' | 'forensic' | 'idea' }
  | { type: 'lane'; lane: Lane }
  | { type: 'job_requested'; phase: RequestedJob }
  | { type: 'decided'; optionId: string; decision: Decision; reason: string }
  | { type: 'person_reviewed'; optionId: string; review: ReviewState }
  /** `optionIds` are those that the lock had blocked. */
  | { type: 'unlocked'; optionIds: string[] }
  | { type: 'defer' | 'close'; reason: string }
  | { type: 'rerun'; from: InvestigationPhase }
  | { type: 'option_added'; optionId: string; replaces?: string }
  | { type: 'waived'; optionId: string; proof: 'passed' | 'failed' }
  | { type: 'finding_waived'; optionId: string; review: ReviewState }
  | { type: 'approved'; optionId: string };

/** How a job ended. */
export type JobEnding =
  | { type: 'reproducer_ran'; verdict: ReproductionVerdict; problem: string | null; runIds: string[] }
  | { type: 'no_reproducer'; tried: string; question: string | null; runIds: string[] }
  | { type: 'assessed' | 'documented' }
  /** `stalled` says what was tried, if an agent has used up its cycles and confirmed nothing. */
  | { type: 'diagnosed'; cause: Cause; stalled?: string }
  /** `cause` is set if the experiment confirmed one. */
  | { type: 'experimented'; cause: Cause | null }
  | { type: 'fetched'; optionId: string }
  | { type: 'proposed'; optionIds: string[]; tried: string }
  | { type: 'written'; options: NewOption[]; tried: string }
  | { type: 'reviewed'; review: ReviewState }
  /** `smoke`: on the smoke tests alone. `absent`: the bug was not there to begin with. */
  | { type: 'proved'; proof: 'passed' | 'failed'; traits: Traits; smoke?: boolean; absent?: boolean }
  | { type: 'shipped' }
  | { type: 'base_moved' }
  | { type: 'blocked'; reason: string; runIds: string[]; cause?: 'agent_failed' | 'budget' };

/** What a stored reproducer has shown on a target. */
export type BranchEvent =
  | { type: 'gone'; target: Target; clearance: Clearance }
  | { type: 'regressed'; target: Target; inWatchPeriod: boolean };

export type WorkflowEvent = PersonEvent | BranchEvent | { type: 'job_ended'; jobId: string; ending: JobEnding };

export interface Transition {
  state: Workflow;
  enqueue: ActiveJob[];
  /** Ids of jobs whose work is no longer wanted. */
  cancel: string[];
  /** The findings of this phase and those after it no longer hold. */
  discardFrom: InvestigationPhase | null;
}
