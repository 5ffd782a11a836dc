/** Everything that passes between the app and a runner. */
import { z } from 'zod';
import { LIMITS } from '@/lib/domain/defaults';
import { AGENT_KINDS, INVESTIGATORS, READINGS, SANDBOXES, TRAIL_MARKS } from '@/lib/domain/vocabulary';
import { AgentRun, AgentStep, Budget } from './agent';
import { EditorResult } from './editor';
import { post } from './endpoint';
import {
  BugIdentity,
  Check,
  Diagnosis,
  Hypothesis,
  Location,
  Probe,
  Proposal,
  ReproducerStructure,
  Run,
  Suspect,
} from './evidence';
import { Culprit, Job, RegressionTest } from './job';
import { Assessment, Review, WriteUp } from './judgement';
import { Id, line, Patch, RunnerLabels, Sha } from './primitives';
import { Inspection } from './project-config';

export * from './job';

/** A runner that is silent for `LEASE_SECONDS` loses its job. */
export const HEARTBEAT_SECONDS = 3;
export const LEASE_SECONDS = 30;

/** Raised with every change to these shapes. The app gives work only to a runner that speaks the same one. */
export const PROTOCOL = 5;

const event = <Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.object({ type: z.literal(type), ...shape });

/** What a runner reports while it works. A hypothesis, probe, check or agent run that is sent again replaces the earlier one. */
export const JobEvent = z.discriminatedUnion('type', [
  event('log', { text: z.string().max(LIMITS.logChunk) }),
  event('progress', { text: z.string() }),
  event('run', { run: Run }),
  event('trail', {
    check: z.string(),
    finding: z.string(),
    mark: z.enum(TRAIL_MARKS).nullable(),
    runIds: z.array(Id),
  }),
  event('probe', { probe: Probe }),
  event('culprit', { culprit: Culprit }),
  event('suspects', { suspects: z.array(Suspect) }),
  event('hypothesis', { hypothesis: Hypothesis }),
  event('check', { check: Check }),
  event('agent_run', { run: AgentRun }),
  event('agent_step', { agentRunId: Id, step: AgentStep }),
]);
export type JobEvent = z.infer<typeof JobEvent>;

const editor = EditorResult.optional().describe('What the reproducer editor starts with, if no bug showed.');

/** How a job ended. Verdicts are not in here: the app derives them from the recorded runs and checks. */
export const JobResult = z.discriminatedUnion('type', [
  event('inspected', { inspection: Inspection }),
  event('reproducer_ran', {
    script: z.string(),
    structure: ReproducerStructure.optional().describe('Absent if the script is of no known kind.'),
    author: z.enum(INVESTIGATORS),
    commit: Sha,
    runIds: z.array(Id),
    problem: z.string().nullable().describe('Why the reproducer is broken, if it is.'),
    identity: BugIdentity,
    regressionTest: RegressionTest,
    editor,
  }),
  event('no_reproducer', { tried: z.string(), question: z.string().nullable(), runIds: z.array(Id), editor }),
  event('editor_ran', { editor: EditorResult }),
  event('diagnosed', { diagnosis: Diagnosis }),
  event('proposed', { proposals: z.array(Proposal).describe('Best first.'), tried: z.string() }),
  event('proved', { commit: Sha }),
  event('shipped', { branch: z.string(), commit: Sha }),
  event('base_moved', { head: Sha }),
  event('assessed', { assessment: Assessment }),
  event('reviewed', { review: Review }),
  event('documented', { writeUp: WriteUp }),
  event('experimented', { at: Location.nullable().describe('Where the experiment intervened.') }),
  event('fetched', { patch: Patch, tip: Sha }),
  event('watched', {
    head: Sha,
    readings: z
      .array(z.object({ issueId: Id, reading: z.enum(READINGS) }))
      .describe('From one run each, which only a recheck can confirm.'),
    problem: z.string().nullable().describe('Why the head could not be set up.'),
  }),
  event('rechecked', {
    head: Sha,
    runIds: z.array(Id).describe('On the head, if they show the opposite of what was.'),
    turn: Culprit.extend({ runIds: z.array(Id) })
      .nullable()
      .describe('The commit that changed it, with the runs on it and on its parent.'),
  }),
  event('crosschecked', { without: z.array(Id), with: z.array(Id) }),
  event('agent_works', { message: z.string() }),
  event('blocked', { reason: z.string(), runIds: z.array(Id), cause: z.enum(['agent_failed', 'budget']).optional() }),
]);
export type JobResult = z.infer<typeof JobResult>;

export const RunnerInfo = z.object({
  name: line(100),
  version: line(40),
  protocol: z.literal(PROTOCOL).describe('With any other, the reply is 409 and says which side to upgrade.'),
  sandbox: z.enum(SANDBOXES),
  unconfined: z
    .boolean()
    .describe(
      'With no sandbox: whether its operator chose to run projects’ code all the same. If not, it is given only the sample’s jobs until an owner allows more.',
    ),
  labels: RunnerLabels.describe('A project may give its jobs only to runners with certain labels.'),
  agents: z.array(z.enum(AGENT_KINDS)).describe('The kinds that it can run.'),
});
export type RunnerInfo = z.infer<typeof RunnerInfo>;

const Attempt = z.object({ attempt: z.number().int().positive() });

/** Every write names its attempt. A stale one gets 409 `stale_attempt` and must stop; a repeated one is harmless. */
export const runnerApi = {
  claim: post('run', '/api/v1/runner/claim', 'Wait for a job and take it', {
    body: z.object({
      runner: RunnerInfo,
      waitSeconds: z.number().min(0).max(25),
      editorOnly: z
        .boolean()
        .optional()
        .describe('It is busy, and has room only for a job from the reproducer editor.'),
    }),
    reply: z.object({
      job: Job.nullable(),
      unconfined: z.boolean().describe('An owner has allowed this runner to run the job without a sandbox.'),
    }),
  }),
  pause: post('run', '/api/v1/runner/pause', 'Say why no job is being taken; a claim ends the pause', {
    body: z.object({ runner: RunnerInfo, reason: z.literal('disk_full') }),
  }),
  heartbeat: post('run', '/api/v1/runner/jobs/{id}/heartbeat', 'Keep a job, and learn whether it was cancelled', {
    body: Attempt,
    reply: z.object({
      cancelled: z.boolean(),
      monthly: Budget.shape.monthly
        .optional()
        .describe('For a job with an agent: the team’s budget, less this attempt’s own runs.'),
    }),
  }),
  record: post('run', '/api/v1/runner/jobs/{id}/events', 'Record logs, runs and findings', {
    body: Attempt.extend({
      from: z
        .number()
        .int()
        .nonnegative()
        .describe('The number of the first event; they count from 0 in each attempt.'),
      events: z.array(JobEvent).max(500),
    }),
  }),
  finish: post('run', '/api/v1/runner/jobs/{id}/finish', 'End a job with its result', {
    body: Attempt.extend({ result: JobResult }),
  }),
  release: post('run', '/api/v1/runner/jobs/{id}/release', 'Give a job back unfinished, for another attempt', {
    body: Attempt.extend({ reason: z.string() }),
  }),
};
