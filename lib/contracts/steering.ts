/** What people send to an issue. */
import { z } from 'zod';
import { LIMITS } from '@/lib/domain/defaults';
import {
  HYPOTHESIS_CATEGORIES,
  INVESTIGATION_PHASES,
  LANES,
  NOTE_KINDS,
  REVIEW_VERDICTS,
} from '@/lib/domain/vocabulary';
import { Location } from './evidence';
import { Command, Id, line, Patch, Prose, requiredText, text } from './primitives';
import { Folder } from './project-config';
import { Intake } from './report';
import { RiskFields } from './standing';

const Reason = requiredText(2000);
const Remark = requiredText(LIMITS.note);
const Place = Location.extend({ file: line(1000) })
  .nullable()
  .default(null);

const Attachments = z
  .array(z.object({ name: line(255), base64: z.base64() }))
  .max(LIMITS.attachments, `holds more than the limit of ${LIMITS.attachments} files`)
  .default([]);
export type Attachments = z.infer<typeof Attachments>;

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
  attachments: Attachments,
});
export type NewIssue = z.infer<typeof NewIssue>;

export const IssueCorrection = ReportFields.partial();
export type IssueCorrection = z.infer<typeof IssueCorrection>;

export const IssueAction = z.discriminatedUnion('action', [
  z.object({ action: z.enum(['start', 'retry', 'cancel', 'reopen', 'extend_budget', 'dismiss_agent', 'reset']) }),
  z.object({ action: z.literal('second_opinion'), agentId: Id }),
  z.object({ action: z.enum(['defer', 'close', 'forensic']), reason: Reason }),
  z.object({
    action: z.literal('duplicate'),
    of: line(100).describe('The id or key of the issue that this one repeats.'),
  }),
  z.object({ action: z.literal('lane'), lane: z.enum(LANES) }),
  z.object({
    action: z.literal('rerun'),
    from: z.enum(INVESTIGATION_PHASES),
    thought: Remark.optional().describe('A new line of thought for the investigators.'),
  }),
  z.object({ action: z.literal('ask'), question: line(1000) }),
  z.object({ action: z.literal('answer'), answer: requiredText(LIMITS.text) }),
  z.object({ action: z.literal('idea'), idea: Remark.describe('A fix for the agent to write.') }),
  z.object({ action: z.enum(['reject', 'revise']), optionId: Id, reason: Reason }),
  z.object({
    action: z.literal('unlock'),
    reason: Reason,
    folders: z.array(Folder).max(20).default([]).describe('To allow beside the locked ones. None lifts the lock.'),
  }),
]);
export type IssueAction = z.infer<typeof IssueAction>;

export const RiskCorrection = z
  .object({
    problemType: RiskFields.shape.problemType.nullable(),
    reach: RiskFields.shape.reach.nullable(),
    complexity: RiskFields.shape.complexity.nullable(),
    userImpact: RiskFields.shape.userImpact.nullable(),
    systemRisk: RiskFields.shape.systemRisk.nullable(),
    businessImpact: RiskFields.shape.businessImpact.nullable(),
  })
  .partial()
  .describe('Null takes a correction back.');
export type RiskCorrection = z.infer<typeof RiskCorrection>;

export const NewNote = z.object({
  kind: z.enum(NOTE_KINDS).exclude(['idea']).default('comment'),
  text: Remark,
  at: Place,
  attachments: Attachments,
});
export type NewNote = z.infer<typeof NewNote>;

export const NewAddendum = z.object({ text: Reason, at: Place });
export type NewAddendum = z.infer<typeof NewAddendum>;

/** Its prediction is that the reproducer passes once the experiment has changed the suspected cause. */
export const NewHypothesis = z.object({
  claim: line(1000),
  category: z.enum(HYPOTHESIS_CATEGORIES).default('logic'),
  likelihood: z.number().int().min(1).max(100).default(50).describe('In percent.'),
  at: Place,
  experiment: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('patch'), patch: Patch }),
    z.object({
      kind: z.literal('variable'),
      name: z.string().regex(/^[A-Za-z_]\w{0,200}$/, 'is not a valid variable name'),
      value: text(1000),
    }),
    z.object({
      kind: z.literal('commit'),
      commit: z
        .string()
        .trim()
        .regex(/^[0-9a-f]{7,64}$/i, 'must be a commit’s id')
        .describe('It is run, and so is its parent.'),
    }),
  ]),
});
export type NewHypothesis = z.infer<typeof NewHypothesis>;

export const NewPatch = z.object({
  title: line(LIMITS.title),
  patch: Patch,
  approach: text(4000).default(''),
  replaces: Id.optional().describe(
    'An option that it revises. That one is dropped if this one passes, and waits until then.',
  ),
});
export type NewPatch = z.infer<typeof NewPatch>;

export const NewReview = z.object({ optionId: Id, verdict: z.enum(REVIEW_VERDICTS), summary: Reason });
export type NewReview = z.infer<typeof NewReview>;

export const NewWaiver = z.object({ optionId: z.string(), checkKey: z.string(), reason: Reason });
export type NewWaiver = z.infer<typeof NewWaiver>;
