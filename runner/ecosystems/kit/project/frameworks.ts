import { STACKS, type Stack } from '@/lib/domain/projects/stacks';
import type { Sources } from './capability';

/** Finds frameworks by how each shows in a manifest. */
export const frameworksIn = (manifest: string, signs: Partial<Record<Stack, RegExp>>) => async (sources: Sources) => {
  const text = await sources.read(manifest);
  return STACKS.filter((stack) => signs[stack]?.test(text));
};
