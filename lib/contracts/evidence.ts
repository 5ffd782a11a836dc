/** What runners record and the issue page shows. A claim names the runs behind it by their ids. */
import { z } from 'zod';
import { CAPS } from '@/lib/domain/runners/caps';
import {
  BUG_CATEGORIES,
  CAUSE_LEVELS,
  CHECK_RESULTS,
  FILE_ROLES,
  HYPOTHESIS_CATEGORIES,
  LEVELS,
  PROBE_RESULTS,
  PROOF_RULES,
  READINGS,
} from '@/lib/domain/vocabulary';
import { component, Id, Patch, Sha, Timestamp } from './primitives';

const RunIds = z.array(Id);
const LineNumber = z.number().int().positive();

/** One execution of one command. */
export const Run = component('Run', {
  id: Id,
  label: z.string(),
  command: z.string(),
  commit: Sha,
  patch: z.string().nullable().describe('The diff that was applied on top of the commit.'),
  exitCode: z.number().int().nullable(),
  signal: z.string().nullable(),
  timedOut: z.boolean(),
  cap: z.enum(CAPS).nullable().describe('The cap on output, memory, /tmp, processes or disk that it hit.'),
  output: z.string(),
  startedAt: Timestamp,
  durationMs: z.number().int().nonnegative(),
  reading: z.enum(READINGS).nullable().describe('What the run says about the bug, if it ran the reproducer.'),
});
export type Run = z.infer<typeof Run>;

/** A run without its bulk; `GET /runs/{id}` has the rest. */
export const RunSummary = Run.omit({ output: true, patch: true, command: true });
export type RunSummary = z.infer<typeof RunSummary>;

export const withRuns = { runs: z.array(RunSummary) };

/** How a reproducer's script is built. Only a runner reads it. */
export const ReproducerStructure = z.object({
  kind: z.string(),
  details: z.unknown().describe('In the shape that the kind gives it.'),
  digest: z.string().describe('Of the kind, the script and the details. If it does not fit, the structure is ignored.'),
});
export type ReproducerStructure = z.infer<typeof ReproducerStructure>;

/** What tells a bug from any other failure of its reproducer, beside the output of a failing run. */
export const BugIdentity = z.object({
  tests: z
    .array(z.object({ id: z.string(), file: z.string().nullable(), failures: z.array(z.string()) }))
    .describe(
      'The tests that it fails, each with the ways seen. Empty if the reproducer runs no test that can be listed.',
    ),
  checks: z.array(z.string()).describe('The reproducer’s own checks that a failing run reaches.'),
});
export type BugIdentity = z.infer<typeof BugIdentity>;

export const Commit = z.object({ sha: Sha, subject: z.string(), author: z.string(), date: Timestamp });
export type Commit = z.infer<typeof Commit>;

/** One commit that the search for the culprit tested. */
export const Probe = Commit.extend({
  age: z.number().int().nonnegative().describe('Its place in the history: 0 is the newest commit.'),
  result: z.enum(PROBE_RESULTS),
  note: z.string().nullable().describe('Why it was skipped.'),
  runIds: RunIds,
});
export type Probe = z.infer<typeof Probe>;

export const Location = z.object({ file: z.string(), line: LineNumber });
export type Location = z.infer<typeof Location>;

export const Suspect = Location.extend({
  reasons: z.array(z.string()),
  excerpt: z.object({ firstLine: LineNumber, code: z.string() }),
});
export type Suspect = z.infer<typeof Suspect>;

/** One arm of an experiment. `runIds` is null until it has run, and names no reading if it could not. */
export const Trial = z.object({
  condition: z.string().describe('What is changed, such as "With the hunk undone".'),
  expected: z.enum(['present', 'absent']),
  runIds: RunIds.nullable(),
});
export type Trial = z.infer<typeof Trial>;

/** Its verdict is not the investigator's to give: the app derives it from the trials' runs. */
export const Hypothesis = z.object({
  id: Id,
  claim: z.string(),
  category: z.enum(HYPOTHESIS_CATEGORIES),
  weight: z.number().positive().describe('Its likelihood before the experiment, relative to its rivals.'),
  evidence: z.array(z.object({ text: z.string(), at: Location.nullable() })),
  prediction: z.string(),
  trials: z.array(Trial).min(1),
  observation: z.string().nullable().describe('What the experiment showed, in a sentence.'),
  author: z.string().optional().describe('Who stated it, if not the built-in investigator.'),
});
export type Hypothesis = z.infer<typeof Hypothesis>;

export const AffectedFile = z.object({
  file: z.string(),
  line: LineNumber.nullable(),
  role: z.enum(FILE_ROLES),
  note: z.string(),
});
export type AffectedFile = z.infer<typeof AffectedFile>;

export const Diagnosis = z.object({
  summary: z.string().describe('The root cause in one sentence, or what is known if there is none.'),
  at: Location.nullable(),
  level: z.enum(CAUSE_LEVELS).nullable(),
  category: z.enum(HYPOTHESIS_CATEGORIES).nullable(),
  bugCategory: z.enum(BUG_CATEGORIES).optional().describe('The kind of cause, if an agent named one.'),
  confidence: z.enum(LEVELS),
  chain: z.array(z.string()).describe('The steps that were shown, from the symptom to the cause.'),
  blastRadius: z.array(AffectedFile),
  publicInterface: z.boolean().nullable().describe('Whether the faulty code is part of it; null if unknown.'),
  instrumentation: z
    .string()
    .optional()
    .describe(
      'With no confirmed cause: a patch that prints what the suspected lines see, for whoever can trigger the bug.',
    ),
});
export type Diagnosis = z.infer<typeof Diagnosis>;

/** An input on which a patch behaves differently from the buggy build. */
export const BehaviourChange = z.object({
  input: z.string(),
  before: z.string(),
  after: z.string(),
  lastGood: z.string().nullable(),
});
export type BehaviourChange = z.infer<typeof BehaviourChange>;

/** A fix as an investigator offers it, before its proof. */
export const Proposal = z.object({
  title: z.string(),
  approach: z.string(),
  patch: Patch,
  pros: z.array(z.string()),
  cons: z.array(z.string()),
  support: z.string().nullable().describe('Why it deserves recommending. Null when the evidence is thin.'),
  stopgap: z
    .string()
    .nullable()
    .describe('The intended behaviour that it takes away, if any. A stopgap is never recommended as the fix.'),
  changes: z.array(BehaviourChange),
});
export type Proposal = z.infer<typeof Proposal>;

/** One line of a proof's checklist. */
export const Check = z.object({
  key: z.string().describe('Names the check within its proof, and again when the proof is rerun.'),
  rule: z.enum(PROOF_RULES),
  result: z.enum(CHECK_RESULTS),
  summary: z.string(),
  details: z.array(z.string()),
  runIds: RunIds,
});
export type Check = z.infer<typeof Check>;
