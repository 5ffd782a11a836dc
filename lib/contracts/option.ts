import { z } from 'zod';
import {
  APPROVAL_RULES,
  DECISIONS,
  FULL_SUITE_STATES,
  INVESTIGATORS,
  LEVELS,
  PROOF_STATES,
  PROOF_VERDICTS,
} from '@/lib/domain/vocabulary';
import { AffectedFile, Check, Proposal, withRuns } from './evidence';
import { Review, ReviewFinding } from './judgement';
import { Id, Sha, Timestamp } from './primitives';

const Waiver = z.object({ by: z.string(), reason: z.string(), at: Timestamp });

export const ProofCheck = Check.omit({ runIds: true }).extend({
  ...withRuns,
  waiver: Waiver.nullable(),
});
export type ProofCheck = z.infer<typeof ProofCheck>;

export const OptionReview = Review.extend({
  author: z.string(),
  findings: z.array(
    ReviewFinding.extend({
      key: z.string().describe('The `checkKey` by which it is waived.'),
      blocks: z.boolean(),
      waiver: Waiver.nullable(),
    }),
  ),
});
export type OptionReview = z.infer<typeof OptionReview>;

export const Option = Proposal.omit({ support: true })
  .extend({
    id: Id,
    patch: z.string(),
    hash: z.string(),
    author: z.object({ kind: z.enum(INVESTIGATORS), name: z.string(), userId: Id.nullable() }),
    size: z.object({ files: z.number().int(), added: z.number().int(), removed: z.number().int() }),
    risk: z.enum(LEVELS),
    effort: z.enum(LEVELS).describe('What it takes to review and roll out.'),
    callers: z.array(AffectedFile).describe('What uses the code that it changes.'),
    recommended: z.boolean(),
    recommendation: z.string().nullable().describe('Why this one is recommended.'),
    proof: z.enum(PROOF_VERDICTS).describe('`failed` is any end without a pass. `proofState` says which.'),
    proofState: z
      .enum(PROOF_STATES)
      .describe('`unfinished`: it was cancelled or could not run. `in_doubt`: the reproducer may be what is wrong.'),
    interruption: z.string().nullable().describe('Why its proof is unfinished.'),
    replaces: Id.nullable().describe('The option that it revises, which stays until this one has passed.'),
    provenOn: Sha.nullable(),
    checks: z.array(ProofCheck),
    fullSuite: z
      .object({ state: z.enum(FULL_SUITE_STATES), checks: z.array(ProofCheck) })
      .nullable()
      .describe('For one that was proven on smoke tests.'),
    decision: Waiver.extend({ kind: z.enum(DECISIONS) }).nullable(),
    rejectedBefore: Waiver.nullable().describe('A person has rejected the same change in another option.'),
    review: OptionReview.nullable(),
    reviewing: z.boolean().describe('A review is on its way, and approval waits for it.'),
    approvable: z.boolean(),
    approval: z.object({ by: z.string(), at: Timestamp, rule: z.enum(APPROVAL_RULES).nullable() }).nullable(),
  })
  .meta({ id: 'Option' });
export type Option = z.infer<typeof Option>;
