import { posix } from 'node:path';
import { PACKAGES_FOLDERS, PROJECT_SUPPORT } from '../project-support';

export const KNOWN_LANGUAGES = PROJECT_SUPPORT.flatMap(({ languages }) => languages);
const LANGUAGE_OF = new Map(KNOWN_LANGUAGES.flatMap((language) => language.extensions.map((one) => [one, language])));

/** Whether a file lies in a folder of other people's code. */
export const isVendored = (path: string) =>
  ['vendor', 'third_party', ...PACKAGES_FOLDERS].some((folder) => `/${path}`.includes(`/${folder}/`));

const IN_HIDDEN_FOLDER = /(?:^|\/)\.\w+\//;

/** The one with the most files first. */
export function languagesOf(files: string[]): string[] {
  const counts = new Map<string, number>();
  for (const file of files) {
    const language = LANGUAGE_OF.get(posix.extname(file));
    if (!language || language.except?.test(file) || isVendored(file) || IN_HIDDEN_FOLDER.test(file)) continue;
    counts.set(language.name, (counts.get(language.name) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1]).map(([language]) => language);
}
