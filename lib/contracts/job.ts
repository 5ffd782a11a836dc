/** What a runner is handed. */
import { z } from 'zod';
import { INVESTIGATORS, LANES, NOTE_KINDS } from '@/lib/domain/vocabulary';
import { Budget, JobAgent } from './agent';
import { Brief } from './brief';
import { EditedExample } from './editor';
import { BugIdentity, Check, Commit, Diagnosis, Location, ReproducerStructure, Suspect } from './evidence';
import { Id, Sha, Timestamp } from './primitives';
import { ProjectConfig } from './project-config';
import { Report } from './report';
import { MethodNumbers } from './rules';
import { NewHypothesis } from './steering';

export const GitCredential = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('token'), username: z.string(), token: z.string() }),
  z.object({ kind: z.literal('key'), privateKey: z.string(), knownHosts: z.string() }),
]);
export type GitCredential = z.infer<typeof GitCredential>;

export const JobProject = z.object({
  id: Id,
  repoUrl: z.string(),
  branch: z.string().nullable().describe('The branch to work from. Null means the default branch.'),
  ref: z.string().optional().describe('A branch or tag to work from in its place: a hotfix’s production ref.'),
  settings: ProjectConfig,
  method: MethodNumbers,
  secrets: z.record(z.string(), z.string()),
  credential: GitCredential.optional().describe('For git alone, in place of the runner’s own.'),
});
export type JobProject = z.infer<typeof JobProject>;

const JobIssue = z.object({
  id: Id,
  key: z.string(),
  lane: z.enum(LANES),
  report: Report,
  notes: z
    .array(z.object({ kind: z.enum(NOTE_KINDS), author: z.string(), text: z.string(), at: Location.nullable() }))
    .describe('The team’s evidence and ideas, oldest first.'),
  logs: z
    .array(z.object({ name: z.string(), text: z.string() }))
    .describe('The attachments that are text, cut to size.'),
});

/** A regression test that says what the reproducer says, as a patch that adds it. */
export const RegressionTest = z.string().nullable();

/** The accepted reproducer, and how often it showed the bug at `commit`. */
export const FrozenReproducer = z.object({
  script: z.string(),
  structure: ReproducerStructure.optional().describe('Absent if it was never recorded.'),
  hash: z.string(),
  author: z.enum(INVESTIGATORS),
  commit: Sha,
  failures: z.number().int(),
  total: z.number().int(),
  output: z.string().describe('What a failing run printed.'),
  approved: z
    .object({ patch: z.string(), provenOn: Sha })
    .optional()
    .describe('The approved fix, for a watch: the tests as it leaves them are the ones that count.'),
  identity: BugIdentity.nullish().describe('Null if it was never recorded.'),
  regressionTest: RegressionTest,
});
export type FrozenReproducer = z.infer<typeof FrozenReproducer>;

export const Culprit = z.object({ commit: Commit, parent: Sha });
export type Culprit = z.infer<typeof Culprit>;

const JobOption = z.object({ id: Id, title: z.string(), patch: z.string(), hash: z.string() });

const Scope = z.array(z.string()).nullable().describe('The folders to which edits are locked, beside tests.');

/** Null in forensic mode. */
const orNone = { reproducer: FrozenReproducer.nullable() };

const diagnosed = {
  issue: JobIssue,
  reproducer: FrozenReproducer,
  culprit: Culprit.nullable(),
  suspects: z.array(Suspect),
  diagnosis: Diagnosis,
};

const job = <Kind extends string, Shape extends z.ZodRawShape>(kind: Kind, shape: Shape) =>
  z.object({ kind: z.literal(kind), id: Id, attempt: z.number().int(), project: JobProject, ...shape });

/** A job holds all that its phase needs, so any runner can take it. */
export const Job = z.discriminatedUnion('kind', [
  job('inspect', {}),
  job('reproduce', {
    issue: JobIssue,
    script: z.string().nullable().describe('A reproducer that a person gave.'),
    example: EditedExample.optional().describe('What a person said in the editor, to write the reproducer from.'),
    opensEditor: z.boolean().optional().describe('If no bug shows, also run the code that the editor starts with.'),
    brief: Brief.optional(),
  }),
  job('editor', {
    issue: JobIssue,
    code: z.string().nullable().describe('Null for the report’s own.'),
    language: z.string().nullable(),
  }),
  job('diagnose', {
    issue: JobIssue,
    reproducer: FrozenReproducer,
    brief: Brief.optional(),
    since: Sha.optional().describe('For a regression: a commit known to be good. Nothing older is searched.'),
  }),
  job('forensics', { issue: JobIssue, brief: Brief.optional() }),
  job('experiment', { issue: JobIssue, reproducer: FrozenReproducer, author: z.string(), hypothesis: NewHypothesis }),
  job('fetch', { issue: JobIssue, branch: z.string() }),
  job('propose', {
    ...diagnosed,
    maxOptions: z.number().int(),
    ruledOut: z.array(z.string()).describe('Patches that failed their proof or were rejected.'),
  }),
  job('prove', {
    issue: JobIssue,
    ...orNone,
    option: JobOption,
    causeFile: z.string().nullable(),
    scope: Scope,
    advisedScope: Scope.optional().describe('The same, where leaving it is only a concern.'),
    authorKind: z
      .enum(INVESTIGATORS)
      .optional()
      .describe('Who wrote the patch. Left out for an accepted patch, which is not held to the test folders again.'),
    commit: Sha.optional().describe('Where to prove it, if not on the head.'),
  }),
  job('ship', {
    issue: JobIssue,
    option: JobOption,
    provenOn: Sha,
    pinned: z.boolean().describe('Push on top of `provenOn` even if the branch has moved again.'),
    branch: z.string(),
    message: z.string(),
    author: z.object({ name: z.string(), email: z.string() }),
    approvedAt: Timestamp,
    reports: z
      .object({ message: z.string(), files: z.record(z.string(), z.string()) })
      .optional()
      .describe('For a second commit, by path.'),
  }),
  job('assess', { issue: JobIssue, brief: Brief }),
  job('write', {
    ...diagnosed,
    ...orNone,
    brief: Brief,
    maxOptions: z.number().int(),
    scope: Scope,
    revises: Id.nullable().describe('The one of the brief’s fixes that goes back to the agent.'),
  }),
  job('review', {
    issue: JobIssue,
    brief: Brief,
    ...orNone,
    diagnosis: Diagnosis.nullable(),
    option: JobOption,
    provenOn: Sha,
    proof: z.array(Check.pick({ result: true, summary: true })),
  }),
  job('document', { ...diagnosed, ...orNone, brief: Brief, option: JobOption.nullable() }),
  job('watch', {
    cases: z
      .array(z.object({ issueId: Id, reproducer: FrozenReproducer, reportText: z.string(), watchedOn: Sha.nullable() }))
      .describe(
        'The reproducers to run on the head, unless it is their `watchedOn`. With none, only the head is wanted.',
      ),
  }),
  job('recheck', {
    issue: JobIssue,
    reproducer: FrozenReproducer,
    was: z.enum(['present', 'absent']),
    since: Sha.describe('The commit at which the reproducer showed that.'),
  }),
  job('crosscheck', {
    issue: JobIssue,
    reproducer: FrozenReproducer,
    option: JobOption.describe('Another issue’s fix.'),
    provenOn: Sha,
  }),
  job('test_agent', { agent: JobAgent, budget: Budget }).omit({ project: true }),
]);
export type Job = z.infer<typeof Job>;
export type ProjectJob = Exclude<Job, { kind: 'test_agent' }>;
export type JobOf<Kind extends Job['kind']> = Extract<Job, { kind: Kind }>;
