import type { Mutation, Target } from './mutate';
import type { VariationLanguage } from '@/runner/engine/variation/inputs';

/** All that repair needs of a language. */
export interface RepairLanguage extends VariationLanguage {
  /** Small changes to some lines of a file, likeliest fix first. */
  mutate(target: Target): Mutation[];
}
