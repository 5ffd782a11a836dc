/** Where an issue stands in the method, beside its findings and options. */
import { z } from 'zod';
import {
  APPROVAL_RULES,
  COMPLEXITIES,
  LEVELS,
  NOTE_KINDS,
  PORT_STATES,
  PROBLEM_TYPES,
  REACHES,
  READINGS,
  STATUSES,
  TARGETS,
} from '@/lib/domain/vocabulary';
import { Commit, Diagnosis, Location, withRuns } from './evidence';
import { ProofCheck } from './option';
import { Id, Sha, Timestamp } from './primitives';

const sourced = <Value extends z.ZodType>(value: Value) => z.object({ value, source: z.string() });
const Score = z.number('must be a number').int('must be a whole number').min(0).max(10);

export const RiskFields = z.object({
  problemType: z.enum(PROBLEM_TYPES),
  reach: z.enum(REACHES),
  complexity: z.enum(COMPLEXITIES),
  userImpact: Score,
  systemRisk: Score,
  businessImpact: Score,
});

export const Risk = z.object({
  problemType: sourced(RiskFields.shape.problemType),
  reach: sourced(RiskFields.shape.reach),
  complexity: sourced(RiskFields.shape.complexity),
  userImpact: sourced(Score),
  systemRisk: sourced(Score),
  businessImpact: sourced(Score),
  score: z.number().describe('0.4 × user impact + 0.3 × system risk + 0.3 × business impact.'),
  corrected: z.array(RiskFields.keyof()).describe('The values that a person gave.'),
});
export type Risk = z.infer<typeof Risk>;

export const Addendum = z.object({
  id: Id,
  author: z.string(),
  text: z.string(),
  at: Location.nullable(),
  confirmed: z.boolean().describe('An experiment showed it.'),
  addedAt: Timestamp,
  hash: z.string().describe('SHA-256 of the hash before it and its own content.'),
});

export const LockedDiagnosis = Diagnosis.extend({
  lockedAt: Timestamp,
  hash: z.string(),
  addenda: z.array(Addendum),
  current: z
    .object({ summary: z.string(), at: Location.nullable(), confidence: z.enum(LEVELS), percent: z.number().int() })
    .describe('The cause as it stands: as locked, or as the last confirmed addendum has it.'),
  strategy: z.string().nullable(),
  checklist: z.array(z.object({ item: z.string(), done: z.boolean(), detail: z.string() })),
  scope: z
    .array(z.string())
    .nullable()
    .describe('The folders to which edits are locked, beside tests and docs. Null for no lock.'),
});
export type LockedDiagnosis = z.infer<typeof LockedDiagnosis>;

export const Note = z.object({
  id: Id,
  kind: z.enum(NOTE_KINDS),
  author: z.string(),
  text: z.string(),
  at: Location.nullable(),
  attachmentIds: z.array(Id),
  createdAt: Timestamp,
});
export type Note = z.infer<typeof Note>;

export const Ruling = z.object({
  rule: z.enum(APPROVAL_RULES).nullable(),
  objections: z.array(z.string()).describe('Why no rule approves, and a person must.'),
});

export const TargetCheck = z.object({
  target: z.enum(TARGETS),
  bug: z.enum(['gone', 'present', 'unknown']).describe('`gone` only by recorded runs.'),
  head: Sha.nullable().describe('Where that was seen.'),
  problem: z.string().nullable().describe('Why the reproducer could not be run there.'),
  ...withRuns,
});
export type TargetCheck = z.infer<typeof TargetCheck>;

export const Hotfix = z.object({
  productionRef: z.string().nullable(),
  targets: z.array(TargetCheck).describe('With a production ref: the bug must be gone from each to resolve the issue.'),
  needsWord: z
    .string()
    .nullable()
    .describe('Why an approval is a person’s word for the cause. The trail records it as that.'),
  port: z
    .object({
      state: z.enum(PORT_STATES),
      branch: z.string().nullable(),
      commit: Sha.nullable(),
      checks: z.array(ProofCheck),
    })
    .nullable()
    .describe('The same patch for the default branch.'),
  rollback: z.array(z.object({ text: z.string(), command: z.string().nullable() })),
  watchUntil: Timestamp.nullable(),
});
export type Hotfix = z.infer<typeof Hotfix>;

/** The default branch turned the stored reproducer. */
const Turn = z.object({
  at: Timestamp,
  head: Sha,
  commit: Commit.extend({ parent: Sha })
    .nullable()
    .describe('The commit that did it, if it and its parent were both run.'),
  ...withRuns,
});

export const Regression = Turn.extend({
  incidentId: Id.nullable(),
  earlierCause: z.string().nullable(),
  earlierFix: z.object({ branch: z.string(), commit: Sha }).nullable(),
});

export const IssueLink = z.object({ id: Id, key: z.string(), title: z.string(), status: z.enum(STATUSES) });
export type IssueLink = z.infer<typeof IssueLink>;

export const Standing = z.object({
  risk: Risk,
  notes: z.array(Note),
  forensic: z
    .object({ by: z.string(), reason: z.string() })
    .nullable()
    .describe('Set while the work goes on with no reproducer.'),
  ruling: Ruling.nullable().describe('Set while an issue that a rule might have approved awaits a person.'),
  secondPerson: z.boolean().describe('Nobody may approve their own patch.'),
  hotfix: Hotfix.nullable(),
  lastCheck: z
    .object({ head: Sha, reading: z.enum(READINGS) })
    .nullable()
    .describe('What the stored reproducer last showed on the default branch.'),
  resolution: Turn.nullable(),
  regressions: z.array(Regression).describe('Oldest first.'),
  duplicateOf: IssueLink.extend({ proven: z.boolean(), ...withRuns }).nullable(),
  duplicates: z.array(IssueLink.extend({ proven: z.boolean() })),
  batch: z.object({ id: Id, name: z.string() }).nullable(),
  incidentId: Id.nullable(),
});
export type Standing = z.infer<typeof Standing>;
