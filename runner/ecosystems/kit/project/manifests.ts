/** Reading a project's manifests and settings files. */
import { STACKS, type Stack } from '@/lib/domain/projects/stacks';
import { parseJson } from '@/lib/domain/text/parse-json';
import type { Sources } from './capability';

/** Finds frameworks by how each shows in a manifest. */
export const frameworksIn = (manifest: string, signs: Partial<Record<Stack, RegExp>>) => async (sources: Sources) => {
  const text = await sources.read(manifest);
  return STACKS.filter((stack) => signs[stack]?.test(text));
};

export const asObject = (value: unknown): Record<string, unknown> =>
  typeof value === 'object' && value !== null ? { ...value } : {};

/** A manifest that cannot be parsed says nothing; the tool that needs it will say what is wrong with it. */
export const parseObject = (json: string) => asObject(parseJson(json));

export const keepLines = (pattern: RegExp) => (text: string) =>
  text
    .split('\n')
    .filter((line) => pattern.test(line))
    .join('\n');
