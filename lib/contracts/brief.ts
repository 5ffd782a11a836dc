import { z } from 'zod';
import { BUG_CATEGORIES, HYPOTHESIS_VERDICTS, PROBLEM_TYPES, PROOF_VERDICTS } from '@/lib/domain/vocabulary';
import { Budget, JobAgent } from './agent';
import { Playbook } from './playbook';

/** A patch that has been offered on this issue, and what its proof, a review or a person held against it. */
export const EarlierFix = z.object({
  id: z.string(),
  title: z.string(),
  author: z.string(),
  patch: z.string(),
  proof: z.enum(PROOF_VERDICTS),
  objections: z.array(z.object({ text: z.string(), output: z.string().nullable() })),
});
export type EarlierFix = z.infer<typeof EarlierFix>;

/** What a job needs to put an agent to work, beside what its phase needs anyway. */
export const Brief = z.object({
  agent: JobAgent,
  budget: Budget,
  language: z.string().describe('The language of the prose.'),
  playbooks: z.array(Playbook).describe('All that the team has. The runner picks those that match.'),
  known: z.object({
    project: z.string().describe('Its key.'),
    problemType: z.enum(PROBLEM_TYPES),
    category: z.enum(BUG_CATEGORIES).nullable(),
    files: z.array(z.string()),
  }),
  solutions: z.array(z.object({ key: z.string(), title: z.string(), cause: z.string(), patch: z.string() })),
  setbacks: z.array(z.string()).describe('How earlier tries at a reproducer ended.'),
  hypotheses: z.array(
    z.object({ claim: z.string(), verdict: z.enum(HYPOTHESIS_VERDICTS), observation: z.string().nullable() }),
  ),
  fixes: z.array(EarlierFix),
});
export type Brief = z.infer<typeof Brief>;
