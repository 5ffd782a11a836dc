/** The method's words. The API, the database and the interface all use these and no synonyms. */

export const STATUSES = [
  'triage',
  'needs_info',
  'investigating',
  'needs_human',
  'awaiting_approval',
  'fixing',
  'fixed',
  'resolved',
  'deferred',
  'closed',
] as const;
export type Status = (typeof STATUSES)[number];

export const LANES = ['standard', 'guided', 'speedrun', 'quick', 'diagnose', 'hotfix'] as const;
export type Lane = (typeof LANES)[number];

export const SEVERITIES = ['critical', 'high', 'medium', 'low'] as const;
export type Severity = (typeof SEVERITIES)[number];

export const LEVELS = ['low', 'medium', 'high'] as const;
export type Level = (typeof LEVELS)[number];

export const ROLES = ['owner', 'maintainer', 'member', 'viewer'] as const;
export type Role = (typeof ROLES)[number];

/** The phases that investigate a report, in order. Each builds on the stored result of the one before. */
export const INVESTIGATION_PHASES = ['reproduce', 'diagnose', 'propose'] as const;
export type InvestigationPhase = (typeof INVESTIGATION_PHASES)[number];

/** The phases that only an agent can do. `write` is its search for a fix, which follows the built-in's. */
export const AGENT_PHASES = ['assess', 'write', 'review', 'document'] as const;

/** What a runner does for a person: the experiment of their hypothesis, and reading their branch as a patch. */
export const REQUESTED_JOBS = ['experiment', 'fetch'] as const;
export type RequestedJob = (typeof REQUESTED_JOBS)[number];

/** What must follow a hotfix: the full suite after its smoke tests, and a proof and a branch for the default branch too. */
export const HOTFIX_PHASES = ['verify', 'port', 'ship_port'] as const;

/** The phases that a runner executes for an issue. */
export const PHASES = [
  ...INVESTIGATION_PHASES,
  'prove',
  'ship',
  ...AGENT_PHASES,
  ...REQUESTED_JOBS,
  ...HOTFIX_PHASES,
] as const;
export type Phase = (typeof PHASES)[number];

/**
 * No issue waits for these. They run a stored reproducer again, on a new head or under another issue's fix, or the code
 * in a person's reproducer editor.
 */
export const BACKGROUND_CHECKS = ['recheck', 'crosscheck', 'editor'] as const;

/** `inspect` and `watch` belong to a project: they detect its commands, and see its branch move. `test_agent` belongs to an agent. */
export const JOB_KINDS = ['inspect', 'test_agent', 'watch', ...BACKGROUND_CHECKS, ...PHASES] as const;
export type JobKind = (typeof JOB_KINDS)[number];

export const JOB_STATES = ['queued', 'running', 'finished', 'cancelled'] as const;
export type JobState = (typeof JOB_STATES)[number];

export const OUTCOMES = ['done', 'done_with_concerns', 'blocked', 'needs_context'] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** What one run of a reproducer says about the bug. */
export const READINGS = ['present', 'absent', 'broken'] as const;
export type Reading = (typeof READINGS)[number];

export const REPRODUCTION_VERDICTS = ['reproduced', 'intermittent', 'not_reproduced', 'broken'] as const;
export type ReproductionVerdict = (typeof REPRODUCTION_VERDICTS)[number];

export const HYPOTHESIS_VERDICTS = ['open', 'confirmed', 'refuted', 'inconclusive'] as const;
export type HypothesisVerdict = (typeof HYPOTHESIS_VERDICTS)[number];

export const HYPOTHESIS_CATEGORIES = [
  'logic',
  'data',
  'timing',
  'environment',
  'dependency',
  'configuration',
  'integration',
] as const;
export type HypothesisCategory = (typeof HYPOTHESIS_CATEGORIES)[number];

export const CAUSE_LEVELS = [
  'code',
  'test',
  'spec',
  'missing_spec',
  'architecture',
  'environment',
  'dependency',
] as const;
export type CauseLevel = (typeof CAUSE_LEVELS)[number];

/** The kinds of root cause. Each has a playbook. */
export const BUG_CATEGORIES = [
  'injection',
  'cross_site_scripting',
  'access_control',
  'null_safety',
  'race',
  'boundary',
  'async',
  'type_safety',
  'resource_leak',
  'business_logic',
  'stale_cache',
  'configuration_drift',
] as const;
export type BugCategory = (typeof BUG_CATEGORIES)[number];

export const PROBLEM_TYPES = [
  'runtime_error',
  'test_failure',
  'build_failure',
  'type_error',
  'performance',
  'unexpected_behaviour',
] as const;
export type ProblemType = (typeof PROBLEM_TYPES)[number];

export const REACHES = ['all', 'some', 'one', 'none', 'unknown'] as const;
export type Reach = (typeof REACHES)[number];

export const COMPLEXITIES = ['simple', 'complex'] as const;
export type Complexity = (typeof COMPLEXITIES)[number];

export const FILE_ROLES = ['fix_here', 'may_need_update', 'check_only', 'test_or_doc'] as const;
export type FileRole = (typeof FILE_ROLES)[number];

export const PROBE_RESULTS = ['good', 'bad', 'skipped'] as const;
export type ProbeResult = (typeof PROBE_RESULTS)[number];

export const PROOF_VERDICTS = ['pending', 'passed', 'failed'] as const;
export type ProofVerdict = (typeof PROOF_VERDICTS)[number];

/** A proof that has not passed is no verdict on its patch if it is `unfinished`, or has put the reproducer `in_doubt`. */
export const PROOF_STATES = [...PROOF_VERDICTS, 'unfinished', 'in_doubt'] as const;
export type ProofState = (typeof PROOF_STATES)[number];

/** The parts of a proof, in the order in which they are shown. */
export const PROOF_RULES = ['applies', 'reproducer', 'regression_test', 'suite', 'commands', 'guard'] as const;
export type ProofRule = (typeof PROOF_RULES)[number];

/** The key of the failed check by which a proof puts the reproducer in doubt. */
export const DOUBT_CHECK = 'reproducer:doubt';

/** `failed` and `blocked` both fail a proof; only `blocked`, which objects to how a patch works, can be waived. */
export const CHECK_RESULTS = ['passed', 'concern', 'blocked', 'failed', 'skipped'] as const;
export type CheckResult = (typeof CHECK_RESULTS)[number];

export const REVIEW_ASPECTS = ['correctness', 'tests', 'security', 'quality', 'performance'] as const;
export type ReviewAspect = (typeof REVIEW_ASPECTS)[number];

export const REVIEW_VERDICTS = ['solid', 'tests_incomplete', 'inadequate'] as const;
export type ReviewVerdict = (typeof REVIEW_VERDICTS)[number];

/** Where a proven option stands with its reviewer. `wanting` is advice; `blocked` is a security finding not yet waived. */
export const REVIEW_STATES = ['none', 'pending', 'solid', 'wanting', 'blocked'] as const;
export type ReviewState = (typeof REVIEW_STATES)[number];

/** A person's decision against an option. One that is sent back waits for its revision. */
export const DECISIONS = ['rejected', 'sent_back'] as const;
export type Decision = (typeof DECISIONS)[number];

/** The rules by which a project can let a fix through with no person. */
export const APPROVAL_RULES = ['low_risk', 'speedrun'] as const;
export type ApprovalRule = (typeof APPROVAL_RULES)[number];

/** The full suite of an option that was proven on smoke tests. */
export const FULL_SUITE_STATES = ['none', 'due', 'passed', 'failed', 'blocked'] as const;
export type FullSuiteState = (typeof FULL_SUITE_STATES)[number];

/** A hotfix's way from production to the default branch. `needless`: the bug is not there. `blocked` can be retried. */
export const PORT_STATES = ['none', 'due', 'proven', 'pushed', 'needless', 'failed', 'blocked'] as const;
export type PortState = (typeof PORT_STATES)[number];

/** Where a bug must be gone for its issue to be resolved. Only a hotfix with a production ref has both. */
export const TARGETS = ['default', 'production'] as const;
export type Target = (typeof TARGETS)[number];

/** What people write on an issue. All but comments are given to its investigators. */
export const NOTE_KINDS = ['comment', 'evidence', 'idea'] as const;
export type NoteKind = (typeof NOTE_KINDS)[number];

export const TRAIL_MARKS = ['confirmed', 'ruled_out', 'contributing'] as const;
export type TrailMark = (typeof TRAIL_MARKS)[number];

export const INVESTIGATORS = ['builtin', 'agent', 'person'] as const;
export type InvestigatorKind = (typeof INVESTIGATORS)[number];

/** The agents that are programs of their own, which a runner must have installed. */
export const AGENT_PROGRAMS = ['claude', 'codex', 'opencode', 'gemini'] as const;
export type AgentProgram = (typeof AGENT_PROGRAMS)[number];

export const AGENT_KINDS = [...AGENT_PROGRAMS, 'api', 'command'] as const;
export type AgentKind = (typeof AGENT_KINDS)[number];

/** The protocols in which a model's endpoint can be spoken to. */
export const MODEL_APIS = ['anthropic', 'openai', 'gemini'] as const;
export type ModelApi = (typeof MODEL_APIS)[number];

/** What an agent did at one moment. A `note` is the runner's remark. */
export const STEP_KINDS = ['prompt', 'say', 'tool', 'result', 'note'] as const;

export const INCIDENT_STATUSES = ['open', 'deferred', 'resolved'] as const;
export type IncidentStatus = (typeof INCIDENT_STATUSES)[number];

export const SANDBOXES = ['bubblewrap', 'unshare', 'none'] as const;
export type SandboxKind = (typeof SANDBOXES)[number];

/** Why work on an issue has stopped. */
export const STOP_REASONS = [
  'gate', // the report failed the intake gate
  'gate_escalated', // and so did its corrections
  'question',
  'no_reproducer',
  'not_reproduced',
  'broken_reproducer',
  'job_failed',
  'checkpoint', // the guided lane pauses after each phase
  'diagnosed', // the diagnose lane ends here
  'no_fix',
  'architectural', // too many fixes failed their proof
  'base_moved', // the approved patch no longer passes on the branch's new head
  'cancelled',
  'stalled', // no cycle of hypotheses confirmed a cause
  'security', // the only proven fixes have a serious security finding
  'agent_failed',
  'budget',
  'outgrown', // the bug is more than the quick lane is for
  'reproducer_in_doubt', // a well-founded patch changed the result, and the reproducer still fails
] as const;
export type StopReason = (typeof STOP_REASONS)[number];

/** What a person can do to move an issue, beside approving an option or supplying a report, reproducer or patch. */
export const ACTIONS = [
  'start',
  'retry',
  'cancel',
  'defer',
  'close',
  'reopen',
  'extend_budget',
  'dismiss_agent',
  'reset',
] as const;
export type Action = (typeof ACTIONS)[number];
