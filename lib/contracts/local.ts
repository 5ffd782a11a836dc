/** What the local commands keep in an issue's folder, beside rp's own files. */
import { z } from 'zod';
import { Brief } from './brief';
import { Diagnosis, Suspect } from './evidence';
import { Culprit, FrozenReproducer } from './job';
import { Sha } from './primitives';

/** They hold for as long as the reproducer and the commit that it names are the same. */
export const Findings = z.object({
  reproducer: FrozenReproducer,
  culprit: Culprit.nullable(),
  suspects: z.array(Suspect),
  hypotheses: Brief.shape.hypotheses,
  diagnosis: Diagnosis,
});
export type Findings = z.infer<typeof Findings>;

/** A proven fix that is in the working tree and waits for its commit. */
export const AppliedFix = z.object({
  head: Sha.nullable(),
  tree: Sha.describe('What a commit would have held, just after the fix was applied.'),
  files: z.array(z.string()).describe('Those that it wrote, from the repository’s root.'),
  facts: z.array(z.tuple([z.string(), z.string()])).describe('For the commit’s message: a label and a text each.'),
  proof: z.string(),
});
export type AppliedFix = z.infer<typeof AppliedFix>;
