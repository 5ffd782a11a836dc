/** What all the ecosystems say about projects, in the registry's order. */
import { ecosystemsWith } from '../ecosystems';
import type { ProjectSupport } from '../ecosystems/kit/project/capability';

export const PROJECT_SUPPORT = ecosystemsWith('project').map(({ project }) => project);
export const DEPENDENCY_RULES = PROJECT_SUPPORT.flatMap(({ dependencies }) => dependencies ?? []);
export const COMMAND_ENVIRONMENTS = PROJECT_SUPPORT.flatMap(({ commands }) => commands ?? []);
export const PACKAGES_FOLDERS = PROJECT_SUPPORT.flatMap(({ packagesFolder }) => packagesFolder ?? []);

export const hasLanguage = ({ languages }: ProjectSupport, language: string) =>
  languages.some(({ name }) => name === language);

/** The command environments of the ecosystems that have one of these languages. */
export const environmentsOf = (languages: string[]) =>
  PROJECT_SUPPORT.filter((support) => languages.some((language) => hasLanguage(support, language))).flatMap(
    ({ commands }) => commands ?? [],
  );

/** Later ones win. */
export const mergeEnv = (all: (Record<string, string> | undefined)[]): Record<string, string> =>
  Object.fromEntries(all.flatMap((env = {}) => Object.entries(env)));
