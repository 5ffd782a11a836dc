import { z } from 'zod';
import { FORGE_KINDS } from '@/lib/domain/integrations/kinds';
import {
  ACTIONS,
  HYPOTHESIS_VERDICTS,
  INVESTIGATORS,
  JOB_STATES,
  LANES,
  OUTCOMES,
  PHASES,
  PROOF_STATES,
  REPRODUCTION_VERDICTS,
  SANDBOXES,
  SEVERITIES,
  STATUSES,
  STOP_REASONS,
  TRAIL_MARKS,
} from '@/lib/domain/vocabulary';
import { INPUTS } from '@/lib/domain/workflow/available-actions';
import { AgentRun, Budget } from './agent';
import { Commit, Hypothesis, Probe, RunSummary, Suspect, withRuns } from './evidence';
import { PullRequest, Source } from './integration';
import { Assessment, WriteUp } from './judgement';
import { Option } from './option';
import { component, Id, Sha, Timestamp } from './primitives';
import { Intake } from './report';
import { LockedDiagnosis, Standing } from './standing';

/** One execution of a phase. Waiting lasts from `queuedAt` to `startedAt`, work from there to `endedAt`. */
export const PhaseEntry = z.object({
  id: Id,
  phase: z.enum(PHASES),
  optionId: Id.nullable(),
  state: z.enum(JOB_STATES),
  outcome: z.enum(OUTCOMES).nullable(),
  proof: z.enum(PROOF_STATES).nullable().describe('For a proof that has ended: how.'),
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
  alarm: z.boolean().describe('Something went wrong after the push, which the status does not show.'),
  reason: z.enum(STOP_REASONS).nullable(),
  noRunner: z.string().nullable().describe('Why no online runner will take a job that it waits for.'),
  runs: z.array(RunSummary).describe('The runs that show why work stopped.'),
  tried: z
    .array(z.object({ what: z.string(), showed: z.string(), ...withRuns }))
    .describe('The attempts that led to this stop.'),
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
  odds: z.string().nullable().describe('What luck these runs leave open. Null for a broken reproducer.'),
  doubt: z
    .object({ optionId: Id, summary: z.string(), details: z.array(z.string()), ...withRuns })
    .nullable()
    .describe('This option changed the result, and the reproducer still fails. `details` hold both values.'),
});
export type Reproduction = z.infer<typeof Reproduction>;

export const TestedCommit = Probe.omit({ runIds: true }).extend(withRuns);
export type TestedCommit = z.infer<typeof TestedCommit>;

export const TestedHypothesis = Hypothesis.omit({ weight: true, trials: true }).extend({
  verdict: z.enum(HYPOTHESIS_VERDICTS),
  likelihood: z.number().int().describe('In percent, before the experiments.'),
  trials: z.array(z.object({ condition: z.string(), expected: z.enum(['present', 'absent']), ...withRuns })),
});
export type TestedHypothesis = z.infer<typeof TestedHypothesis>;

const authored = { author: z.string() };

/** What agents have done and spent on an issue. */
export const AgentWork = z.object({
  agent: z.object({ id: Id, name: z.string() }).nullable().describe('The one that works on it now.'),
  ...Budget.omit({ monthly: true }).shape,
  runs: z.array(AgentRun.extend({ lastStep: z.string().nullable() })),
  playbooks: AgentRun.shape.playbooks.describe('All that any run has loaded.'),
});
export type AgentWork = z.infer<typeof AgentWork>;

export const Issue = component('Issue', {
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
  severityOverridden: z.boolean().describe('A person has set the severity, in place of the assessed one.'),
  assignee: z.object({ id: Id, name: z.string() }).nullable(),
  labels: z.array(z.string()),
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
  diagnosis: LockedDiagnosis.nullable(),
  options: z.array(Option),
  writeUp: WriteUp.extend(authored).nullable(),
  fix: z.object({ branch: z.string(), commit: Sha }).nullable(),
  source: Source.nullable().describe('Where it came from, if nobody typed it in.'),
  forge: z.enum(FORGE_KINDS).nullable().describe('The kind of forge to which its project is connected.'),
  pullRequests: z.array(PullRequest).describe('One for each pushed branch, where there is a forge.'),
  followUps: z.array(
    z.object({
      id: Id,
      title: z.string(),
      dueAt: Timestamp,
      owner: z.string().nullable(),
      doneAt: Timestamp.nullable(),
    }),
  ),
  ...Standing.shape,
  createdAt: Timestamp,
  updatedAt: Timestamp,
});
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
  nextStep: NextStep.pick({ waitingFor: true, headline: true, alarm: true, noRunner: true }),
  queued: z.boolean().describe('It has a job, and no runner is working on any.'),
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
