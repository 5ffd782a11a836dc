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
