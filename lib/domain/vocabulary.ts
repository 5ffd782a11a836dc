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

/** The phases that a runner executes for an issue. */
export const PHASES = [...INVESTIGATION_PHASES, 'prove', 'ship'] as const;
export type Phase = (typeof PHASES)[number];

/** `inspect` belongs to a project: it checks that the repository can be read and detects its commands. */
export const JOB_KINDS = ['inspect', ...PHASES] as const;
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

export const FILE_ROLES = ['fix_here', 'may_need_update', 'check_only', 'test_or_doc'] as const;
export type FileRole = (typeof FILE_ROLES)[number];

export const PROBE_RESULTS = ['good', 'bad', 'skipped'] as const;
export type ProbeResult = (typeof PROBE_RESULTS)[number];

export const PROOF_VERDICTS = ['pending', 'passed', 'failed'] as const;
export type ProofVerdict = (typeof PROOF_VERDICTS)[number];

/** The parts of a proof, in the order in which they are shown. */
export const PROOF_RULES = ['applies', 'reproducer', 'regression_test', 'suite', 'commands', 'guard'] as const;
export type ProofRule = (typeof PROOF_RULES)[number];

/** `failed` and `blocked` both fail a proof; only `blocked`, which objects to how a patch works, can be waived. */
export const CHECK_RESULTS = ['passed', 'concern', 'blocked', 'failed', 'skipped'] as const;
export type CheckResult = (typeof CHECK_RESULTS)[number];

export const TRAIL_MARKS = ['confirmed', 'ruled_out', 'contributing'] as const;
export type TrailMark = (typeof TRAIL_MARKS)[number];

export const INVESTIGATORS = ['builtin', 'agent', 'person'] as const;
export type InvestigatorKind = (typeof INVESTIGATORS)[number];

export const INCIDENT_STATUSES = ['open', 'deferred', 'resolved'] as const;
export type IncidentStatus = (typeof INCIDENT_STATUSES)[number];

export const SANDBOXES = ['bubblewrap', 'unshare', 'none'] as const;
export type SandboxKind = (typeof SANDBOXES)[number];

/** Why work on an issue stands still. */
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
] as const;
export type StopReason = (typeof STOP_REASONS)[number];

/** What a person can do to move an issue, beside approving an option or supplying a report, reproducer or patch. */
export const ACTIONS = ['start', 'retry', 'cancel', 'defer', 'close', 'reopen'] as const;
export type Action = (typeof ACTIONS)[number];
