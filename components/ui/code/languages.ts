/** File endings, fence names and interpreters, by the grammar that colours them. */
const NAMES = {
  typescript: ['ts', 'mts', 'cts', 'typescript'],
  tsx: ['tsx', 'jsx', 'js', 'mjs', 'cjs', 'javascript', 'node'],
  python: ['py', 'python', 'python3'],
  shellscript: ['sh', 'bash', 'zsh', 'shell'],
  json: ['json'],
  yaml: ['yml', 'yaml'],
  go: ['go'],
  rust: ['rs', 'rust'],
  java: ['java'],
};
export type Language = keyof typeof NAMES;

export const languageNamed = (name = '') =>
  (Object.keys(NAMES) as Language[]).find((language) => NAMES[language].includes(name.toLowerCase()));

export const languageOfFile = (path: string) => languageNamed(path.split('.').at(-1));

export function languageOfScript(script: string): Language {
  const words = /^#!.*/.exec(script)?.[0].split(/[\s/]+/) ?? [];
  return words.map(languageNamed).find(Boolean) ?? 'shellscript';
}

/** The program that a shell script feeds to an interpreter, as many reproducers do, and the index of its first line. */
export function heredocOf(script: string) {
  const lines = script.split(/\r?\n/);
  for (const [index, line] of lines.entries()) {
    const marker = /<<'(\w+)'$/.exec(line)?.[1];
    const language = marker && line.split(/\W+/).map(languageNamed).find(Boolean);
    if (!language) continue;
    const end = lines.indexOf(marker, index + 2);
    return end < 0 ? null : { language, index: index + 1, code: lines.slice(index + 1, end).join('\n') };
  }
  return null;
}
