const asciiWords = (text: string) =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .match(/[A-Za-z0-9]+/g) ?? [];

/** The prefix of a project's issue keys: the name's first word if that is short, else its start; then a number if taken. */
export function projectKey(name: string, taken: readonly string[]): string {
  const word = asciiWords(name).find((candidate) => /^[a-z]/i.test(candidate)) ?? 'bug';
  const stem = word.slice(0, word.length <= 6 ? 6 : 4).toUpperCase();
  const used = new Set(taken);
  let key = stem;
  for (let number = 2; used.has(key); number++) key = `${stem}${number}`;
  return key;
}

const SLUG_LENGTH = 48;
/** What a title that is cut short tends to end in. */
const DANGLING = /(?:-(?:an?|the|of|on|in|to|for|with|and|or|is|when))+$/;

/** Holds only letters, digits and dashes after `fix/`, whatever the title. */
export function fixBranch(issueKey: string, title: string): string {
  let slug = issueKey;
  for (const word of asciiWords(title)) {
    if (slug.length + word.length >= SLUG_LENGTH) break;
    slug += `-${word}`;
  }
  return `fix/${slug.toLowerCase().replace(DANGLING, '')}`;
}

/** Whether a branch is named as a fix's is, with or without the `fix/` folder. */
export const isFixBranch = (name: string) => /^fix(?:\/|-[a-z][a-z0-9]*-\d+(?:-|$))/.test(name);

/** The names that a commit's branch may get, best first. Those without a folder can stand beside a branch named `fix`. */
export function branchNames(wanted: string, commit: string): string[] {
  const flat = wanted.replaceAll('/', '-');
  const id = commit.slice(0, 7);
  return [wanted, `${wanted}-${id}`, flat, `${flat}-${id}`, `${flat}-${commit}`];
}

/**
 * Git keeps a branch as a file, so no name can be both a branch and a folder of branches. On macOS and Windows, names
 * that differ only in case are one file or folder, which breaks the clones there even if the server takes both.
 */
export function branchesClash(name: string, other: string): boolean {
  const [ours, theirs] = [name.split('/'), other.split('/')];
  const parting = ours.findIndex((part, at) => part !== theirs[at]);
  if (parting < 0 || parting === theirs.length) return true;
  return ours[parting]?.toLowerCase() === theirs[parting]?.toLowerCase();
}
