import type { Mutation, Target } from '../edits/mutate';
import type { VariationLanguage } from '../variation/inputs';

/** All that repair needs of a language. */
export interface RepairLanguage extends VariationLanguage {
  /** Small changes to some lines of a file, likeliest fix first. */
  mutate(target: Target): Mutation[];
}
