import { z } from 'zod';
import { LIMITS } from '@/lib/domain/defaults';
import {
  ACTIONS,
  HYPOTHESIS_VERDICTS,
  INVESTIGATION_PHASES,
  INVESTIGATORS,
  JOB_STATES,
  LANES,
  LEVELS,
  OUTCOMES,
  PHASES,
  PROOF_VERDICTS,
  REPRODUCTION_VERDICTS,
  SANDBOXES,
  SEVERITIES,
  STATUSES,
  STOP_REASONS,
  TRAIL_MARKS,
} from '@/lib/domain/vocabulary';
import { INPUTS } from '@/lib/domain/workflow/offers';
import { AgentRun, Budget } from './agent';
import { Check, Commit, Diagnosis, Hypothesis, Probe, Proposal, Run, Suspect } from './evidence';
import { Assessment, Review, ReviewFinding, WriteUp } from './judgement';
import { Command, Id, line, Prose, requiredText, Sha, text, Timestamp } from './primitives';
import { Intake } from './report';

/** A run without its bulk; `GET /runs/{id}` has the rest. */
export const RunSummary = Run.omit({ output: true, patch: true, command: true });
export type RunSummary = z.infer<typeof RunSummary>;

/** One execution of a phase. Waiting lasts from `queuedAt` to `startedAt`, work from there to `endedAt`. */
export const PhaseEntry = z.object({
  id: Id,
  phase: z.enum(PHASES),
  optionId: Id.nullable(),
  state: z.enum(JOB_STATES),
  outcome: z.enum(OUTCOMES).nullable(),
  summary: z.string().nullable().describe('What it is doing now, or how it ended.'),
  attempt: z.number().int(),
  runner: z.object({ name: z.string(), sandbox: z.enum(SANDBOXES) }).nullable(),
  queuedAt: Timestamp,
  startedAt: Timestamp.nullable(),
  endedAt: Timestamp.nullable(),
});
export type PhaseEntry = z.infer<typeof PhaseEntry>;

export const NextStep = z.object({
  waitingFor: z.enum(['runner', 'reporter', 'team', 'maintainer', 'nobody']),
  headline: z.string(),
  detail: z.string().nullable(),
  reason: z.enum(STOP_REASONS).nullable(),
  runs: z.array(RunSummary).describe('The runs that show why work stopped.'),
  actions: z.array(z.enum(ACTIONS)).describe('The actions that the workflow accepts now.'),
  accepts: z.array(z.enum(INPUTS)),
});
export type NextStep = z.infer<typeof NextStep>;

export const Reproduction = z.object({
  verdict: z.enum(REPRODUCTION_VERDICTS),
  script: z.string(),
  hash: z.string(),
  author: z.enum(INVESTIGATORS),
  commit: Sha,
  failures: z.number().int(),
  total: z.number().int(),
  problem: z.string().nullable(),
  runs: z.array(RunSummary),
});
export type Reproduction = z.infer<typeof Reproduction>;

const withRuns = { runs: z.array(RunSummary) };

export const TestedCommit = Probe.omit({ runIds: true }).extend(withRuns);
export type TestedCommit = z.infer<typeof TestedCommit>;

export const TestedHypothesis = Hypothesis.omit({ weight: true, trials: true }).extend({
  verdict: z.enum(HYPOTHESIS_VERDICTS),
  likelihood: z.number().int().describe('In percent, before the experiments.'),
  trials: z.array(z.object({ condition: z.string(), expected: z.enum(['present', 'absent']), ...withRuns })),
});
export type TestedHypothesis = z.infer<typeof TestedHypothesis>;

const Waiver = z.object({ by: z.string(), reason: z.string(), at: Timestamp });

export const ProofCheck = Check.omit({ runIds: true }).extend({
  ...withRuns,
  waiver: Waiver.nullable(),
});
export type ProofCheck = z.infer<typeof ProofCheck>;

const authored = { author: z.string() };

export const OptionReview = Review.extend({
  ...authored,
  findings: z.array(
    ReviewFinding.extend({
      key: z.string().describe('The `checkKey` by which it is waived.'),
      blocks: z.boolean(),
      waiver: Waiver.nullable(),
    }),
  ),
});
export type OptionReview = z.infer<typeof OptionReview>;

/** What agents have done and spent on an issue. */
export const AgentWork = z.object({
  agent: z.object({ id: Id, name: z.string() }).nullable().describe('The one that works on it now.'),
  ...Budget.omit({ monthly: true }).shape,
  runs: z.array(AgentRun.extend({ lastStep: z.string().nullable() })),
  playbooks: AgentRun.shape.playbooks.describe('All that any run has loaded.'),
});
export type AgentWork = z.infer<typeof AgentWork>;

export const Option = Proposal.omit({ support: true })
  .extend({
    id: Id,
    patch: z.string(),
    hash: z.string(),
    author: z.object({ kind: z.enum(INVESTIGATORS), name: z.string() }),
    size: z.object({ files: z.number().int(), added: z.number().int(), removed: z.number().int() }),
    risk: z.enum(LEVELS),
    recommended: z.boolean(),
    recommendation: z.string().nullable().describe('Why this one is recommended.'),
    proof: z.enum(PROOF_VERDICTS),
    provenOn: Sha.nullable(),
    checks: z.array(ProofCheck),
    review: OptionReview.nullable(),
    reviewing: z.boolean().describe('A review is on its way, and approval waits for it.'),
    approvable: z.boolean(),
    approval: z.object({ by: z.string(), at: Timestamp }).nullable(),
  })
  .meta({ id: 'Option' });
export type Option = z.infer<typeof Option>;

export const Issue = z
  .object({
    id: Id,
    key: z.string().describe('A short name such as WEB-42.'),
    projectId: Id,
    projectName: z.string(),
    title: z.string(),
    description: z.string(),
    intake: Intake,
    answers: z.array(z.object({ question: z.string(), answer: z.string() })),
    attachments: z.array(z.object({ id: Id, name: z.string(), size: z.number().int() })),
    suppliedReproducer: z.string().nullable().describe('The script that a person gave, whether or not it has run.'),
    reporter: z.string(),
    status: z.enum(STATUSES),
    lane: z.enum(LANES),
    severity: z.enum(SEVERITIES),
    busy: z.boolean().describe('A job of this issue is queued or running.'),
    nextStep: NextStep,
    phases: z.array(PhaseEntry),
    agentWork: AgentWork.nullable().describe('Null where no agent is, or has been, involved.'),
    assessment: Assessment.extend(authored).nullable(),
    reproduction: Reproduction.nullable(),
    introducedBy: Commit.extend({ parent: Sha }).nullable().describe('Set only when its parent is shown to be good.'),
    bisect: z.array(TestedCommit).describe('Oldest first.'),
    suspects: z.array(Suspect).describe('Best first.'),
    hypotheses: z.array(TestedHypothesis),
    diagnosis: Diagnosis.extend({ lockedAt: Timestamp, hash: z.string() }).nullable(),
    options: z.array(Option),
    writeUp: WriteUp.extend(authored).nullable(),
    fix: z.object({ branch: z.string(), commit: Sha }).nullable(),
    followUps: z.array(z.object({ title: z.string(), dueAt: Timestamp })),
    createdAt: Timestamp,
    updatedAt: Timestamp,
  })
  .meta({ id: 'Issue' });
export type Issue = z.infer<typeof Issue>;

/** What the board shows of an issue. */
export const IssueCard = Issue.pick({
  id: true,
  key: true,
  projectName: true,
  title: true,
  status: true,
  lane: true,
  severity: true,
  busy: true,
  updatedAt: true,
}).extend({
  verdict: z.enum(REPRODUCTION_VERDICTS).nullable(),
  nextStep: NextStep.pick({ waitingFor: true, headline: true }),
});
export type IssueCard = z.infer<typeof IssueCard>;

export const TrailEntry = z.object({
  id: z.string(),
  at: Timestamp,
  actor: z.string(),
  check: z.string(),
  finding: z.string(),
  mark: z.enum(TRAIL_MARKS).nullable(),
  ...withRuns,
});
export type TrailEntry = z.infer<typeof TrailEntry>;

const ReportFields = Intake.extend({
  title: line(LIMITS.title),
  description: Prose,
  reproducer: text(LIMITS.reproducer).optional().describe('A script: exit 1 if the bug is present, 0 if it is absent.'),
  command: Command.optional().describe('A command that fails while the bug is present, in place of a script.'),
});

export const NewIssue = ReportFields.extend({
  projectId: z.string(),
  lane: z.enum(LANES).default('standard'),
  start: z.boolean().default(true),
  attachments: z
    .array(z.object({ name: line(255), base64: z.base64() }))
    .max(LIMITS.attachments, `holds more than the limit of ${LIMITS.attachments} files`)
    .default([]),
});
export type NewIssue = z.infer<typeof NewIssue>;

export const IssueCorrection = ReportFields.partial();
export type IssueCorrection = z.infer<typeof IssueCorrection>;

export const IssueAction = z.discriminatedUnion('action', [
  z.object({ action: z.enum(['start', 'retry', 'cancel', 'reopen', 'extend_budget', 'dismiss_agent']) }),
  z.object({ action: z.literal('second_opinion'), agentId: Id }),
  z.object({ action: z.enum(['defer', 'close']), reason: requiredText(2000) }),
  z.object({ action: z.literal('rerun'), from: z.enum(INVESTIGATION_PHASES) }),
  z.object({ action: z.literal('answer'), answer: requiredText(LIMITS.text) }),
]);
export type IssueAction = z.infer<typeof IssueAction>;

export const REPORT_KINDS = ['debug', 'investigation', 'incident', 'pull-request', 'trail'] as const;
export type ReportKind = (typeof REPORT_KINDS)[number];
