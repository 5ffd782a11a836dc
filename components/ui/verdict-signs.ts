/** The word, colour and shape of every state and verdict. */
import {
  Ban,
  Bandage,
  Bug,
  Check,
  Circle,
  CircleCheck,
  CircleCheckBig,
  CircleDashed,
  CircleDot,
  CircleDotDashed,
  CircleHelp,
  CircleMinus,
  CirclePause,
  CircleSlash,
  CircleX,
  ChevronDown,
  ChevronsUp,
  Equal,
  GitBranch,
  GitPullRequestArrow,
  Hand,
  LoaderCircle,
  OctagonAlert,
  ShieldAlert,
  ShieldCheck,
  ShieldOff,
  Stamp,
  TriangleAlert,
  Undo2,
  Unplug,
  type LucideIcon,
} from 'lucide-react';
import type { Sign, Tone } from './badge';
import type { PhaseEntry } from '@/lib/contracts/issue';
import type { TargetCheck } from '@/lib/contracts/standing';
import type * as Method from '@/lib/domain/vocabulary';

const sign = (label: string, tone: Tone, icon: LucideIcon): Sign => ({ label, tone, icon });

export const working = (label: string): Sign => ({ ...sign(label, 'accent', LoaderCircle), spins: true });

const ALARM_SIGN = sign('Needs attention', 'bad', OctagonAlert);

export const STATUS_SIGNS: Record<Method.Status, Sign> = {
  triage: sign('In triage', 'neutral', CircleDashed),
  needs_info: sign('Needs information', 'warn', CircleHelp),
  investigating: sign('Investigating', 'accent', CircleDotDashed),
  needs_human: sign('Needs a person', 'warn', Hand),
  awaiting_approval: sign('Awaiting approval', 'accent', Stamp),
  fixing: sign('Pushing the fix', 'accent', GitPullRequestArrow),
  fixed: sign('Fixed', 'good', GitBranch),
  resolved: sign('Resolved', 'good', CircleCheckBig),
  deferred: sign('Deferred', 'neutral', CirclePause),
  closed: sign('Closed', 'neutral', CircleSlash),
};

export const SEVERITY_SIGNS: Record<Method.Severity, Sign> = {
  critical: sign('Critical', 'bad', OctagonAlert),
  high: sign('High', 'warn', ChevronsUp),
  medium: sign('Medium', 'neutral', Equal),
  low: sign('Low', 'neutral', ChevronDown),
};

export const REPRODUCTION_SIGNS: Record<Method.ReproductionVerdict, Sign> = {
  reproduced: sign('Reproduced', 'good', CircleCheck),
  intermittent: sign('Intermittent', 'warn', CircleDotDashed),
  not_reproduced: sign('Not reproduced', 'neutral', CircleMinus),
  broken: sign('Broken reproducer', 'bad', Unplug),
};

export const READING_SIGNS: Record<Method.Reading, Sign> = {
  present: sign('Bug present', 'bad', Bug),
  absent: sign('Bug absent', 'good', Check),
  broken: sign('Could not tell', 'warn', Unplug),
};

export const PROBE_SIGNS: Record<Method.ProbeResult, Sign> = {
  good: READING_SIGNS.absent,
  bad: READING_SIGNS.present,
  skipped: sign('Skipped', 'neutral', CircleSlash),
};

export const HYPOTHESIS_SIGNS: Record<Method.HypothesisVerdict, Sign> = {
  open: sign('Open', 'neutral', CircleDashed),
  confirmed: sign('Confirmed', 'good', CircleCheck),
  refuted: sign('Refuted', 'neutral', CircleX),
  inconclusive: sign('Inconclusive', 'warn', CircleHelp),
};

export const PROOF_SIGNS: Record<Method.ProofState, Sign> = {
  pending: sign('Proof pending', 'neutral', CircleDashed),
  passed: sign('Proof passed', 'good', ShieldCheck),
  failed: sign('Proof failed', 'bad', CircleX),
  unfinished: sign('Proof not finished', 'neutral', CircleSlash),
  in_doubt: sign('Reproducer in doubt', 'warn', CircleHelp),
};

export const NO_RUNNER_SIGN = sign('No runner can take it', 'warn', TriangleAlert);

export const STOPGAP_SIGN = sign('Stopgap', 'warn', Bandage);

export const CHECK_SIGNS: Record<Method.CheckResult | 'waived', Sign> = {
  passed: sign('Passed', 'good', CircleCheck),
  concern: sign('Concern', 'warn', TriangleAlert),
  blocked: sign('Blocked', 'bad', Ban),
  failed: sign('Failed', 'bad', CircleX),
  skipped: sign('Skipped', 'neutral', CircleMinus),
  waived: sign('Waived', 'warn', ShieldOff),
};

export const REVIEW_SIGNS: Record<Method.ReviewVerdict | 'blocked' | 'none', Sign> = {
  none: sign('Nobody has reviewed it', 'neutral', CircleDashed),
  solid: sign('Review: solid', 'good', CircleCheck),
  tests_incomplete: sign('Review: tests incomplete', 'warn', TriangleAlert),
  inadequate: sign('Review: inadequate', 'warn', TriangleAlert),
  blocked: sign('Blocked by its review', 'bad', Ban),
};

export const DECISION_SIGNS: Record<Method.Decision, Sign> = {
  rejected: sign('Rejected', 'neutral', CircleX),
  sent_back: sign('Sent back', 'neutral', Undo2),
};

export const FULL_SUITE_SIGNS: Record<Method.FullSuiteState, Sign> = {
  none: sign('Full suite not needed', 'neutral', CircleMinus),
  due: sign('Full suite still to finish', 'warn', CircleDashed),
  passed: sign('Full suite passed', 'good', ShieldCheck),
  failed: sign('Full suite failed', 'bad', CircleX),
  blocked: sign('Full suite could not run', 'warn', Unplug),
};

export const PORT_SIGNS: Record<Method.PortState, Sign> = {
  none: sign('After the push', 'neutral', CircleDashed),
  due: working('Being proven'),
  proven: working('Being pushed'),
  pushed: sign('Pushed', 'good', GitBranch),
  needless: sign('Not needed: the bug is not there', 'neutral', CircleMinus),
  failed: sign('Needs a patch by hand', 'bad', CircleX),
  blocked: sign('Could not be tried', 'warn', Unplug),
};

export const FINDING_SIGNS = {
  remark: sign('Remark', 'neutral', CircleDot),
  serious: sign('Serious', 'warn', TriangleAlert),
  blocks: CHECK_SIGNS.blocked,
  waived: CHECK_SIGNS.waived,
};

export const AGENT_RUN_SIGNS = {
  working: working('Working'),
  answered: sign('Answered', 'good', CircleCheck),
  failed: sign('No answer', 'bad', CircleX),
};

export const AGENT_TEST_SIGNS = {
  untested: sign('Not tested', 'neutral', CircleDashed),
  waiting: sign('Waiting for a runner', 'neutral', CircleDashed),
  running: working('Testing'),
  passed: sign('Test passed', 'good', CircleCheck),
  failed: sign('Test failed', 'bad', CircleX),
};

export const PHASE_SIGNS: Record<Method.Outcome | Method.JobState, Sign> = {
  queued: sign('Waiting for a runner', 'neutral', CircleDashed),
  running: working('Running'),
  finished: sign('Finished', 'neutral', CircleCheck),
  cancelled: sign('Cancelled', 'neutral', CircleSlash),
  done: sign('Done', 'good', CircleCheck),
  done_with_concerns: sign('Done with concerns', 'warn', TriangleAlert),
  blocked: sign('Blocked', 'bad', Unplug),
  needs_context: sign('Needs context', 'warn', CircleHelp),
};

/** A proof that did not pass is still a phase that was done, so its outcome alone would hide the verdict. */
export const phaseSign = ({ state, outcome, proof }: PhaseEntry) =>
  proof === 'failed' || proof === 'in_doubt' ? PROOF_SIGNS[proof] : PHASE_SIGNS[outcome ?? state];

export const TARGET_SIGNS: Record<TargetCheck['bug'], Sign> = {
  gone: sign('Bug gone', 'good', CircleCheck),
  present: READING_SIGNS.present,
  unknown: sign('Not known', 'neutral', CircleDashed),
};

export const TRAIL_SIGNS: Record<Method.TrailMark, Sign> = {
  confirmed: HYPOTHESIS_SIGNS.confirmed,
  ruled_out: sign('Ruled out', 'neutral', CircleX),
  contributing: sign('Contributing', 'warn', CircleDot),
};

export const INCIDENT_SIGNS: Record<Method.IncidentStatus, Sign> = {
  open: sign('Open', 'accent', Circle),
  deferred: STATUS_SIGNS.deferred,
  resolved: STATUS_SIGNS.resolved,
};

export const SANDBOX_SIGNS: Record<Method.SandboxKind, Sign> = {
  bubblewrap: sign('Sandboxed by bubblewrap', 'good', ShieldCheck),
  unshare: sign('Sandboxed by namespaces', 'good', ShieldCheck),
  none: sign('No sandbox', 'warn', ShieldAlert),
};

/** Where an issue stands, unless an alarm outweighs that. */
export const standingSign = ({ status, nextStep }: { status: Method.Status; nextStep: { alarm: boolean } }) =>
  nextStep.alarm ? ALARM_SIGN : STATUS_SIGNS[status];
