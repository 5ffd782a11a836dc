import { posix } from 'node:path';

const EXTENSIONS: Record<string, string[]> = {
  TypeScript: ['.ts', '.tsx', '.mts', '.cts'],
  JavaScript: ['.js', '.jsx', '.mjs', '.cjs', '.vue', '.svelte'],
  Python: ['.py'],
  Go: ['.go'],
  Rust: ['.rs'],
  Java: ['.java'],
  Kotlin: ['.kt'],
  Ruby: ['.rb'],
  PHP: ['.php'],
  Swift: ['.swift'],
  C: ['.c'],
  'C++': ['.cc', '.cpp', '.cxx'],
  'C#': ['.cs'],
  Shell: ['.sh'],
};
const LANGUAGE_OF = new Map(Object.entries(EXTENSIONS).flatMap(([name, all]) => all.map((one) => [one, name])));
const NOT_OWN_SOURCE = /(?:^|\/)(?:node_modules|vendor|third_party|\.\w+)\/|\.d\.[cm]?ts$/;

/** The one with the most files first. */
export function languagesOf(files: string[]): string[] {
  const counts = new Map<string, number>();
  for (const file of files) {
    const language = LANGUAGE_OF.get(posix.extname(file));
    if (language && !NOT_OWN_SOURCE.test(file)) counts.set(language, (counts.get(language) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1]).map(([language]) => language);
}
