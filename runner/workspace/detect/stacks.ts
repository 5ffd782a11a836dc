import { STACKS, type Stack } from '@/lib/domain/projects/stacks';
import type { Sources } from '@/runner/ecosystems/kit/project/capability';
import { PROJECT_SUPPORT } from '../project-support';
import { KNOWN_LANGUAGES } from './languages';

/** Beyond these, a language is there for a script or two. */
const MAIN_LANGUAGES = 3;

/** The languages and frameworks of a working folder, from the general to the particular. */
export async function stacksOf(sources: Sources, languages: string[]): Promise<Stack[]> {
  const main = KNOWN_LANGUAGES.filter(({ name }) => languages.slice(0, MAIN_LANGUAGES).includes(name));
  const found = main.flatMap(({ stacks = [] }) => stacks);
  for (const { frameworks } of PROJECT_SUPPORT) found.push(...((await frameworks?.(sources)) ?? []));
  return STACKS.filter((stack) => found.includes(stack));
}
