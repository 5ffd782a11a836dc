/** Markdown in which other people's text stays text. */

export const oneLine = (text: string) => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();

const escapeMarks = (text: string) =>
  text.replace(/[\\`*[\]<>~|]|&(?=#?\w{1,32};)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&');

/** Text within a line. Simple code spans are kept, since nothing inside one is markup. */
export function inline(text: string): string {
  const parts = oneLine(text).split(/(?<!`)(`[^`]{1,500}`)(?!`)/);
  const escaped = parts.map((part, index) => (index % 2 ? part : escapeMarks(part))).join('');
  return escaped.replace(/^[#+=-]/, '\\$&').replace(/^(\d{1,9})([.)](?: |$))/, '$1\\$2');
}

function longestTicks(text: string): number {
  let longest = 0;
  for (const [run] of text.matchAll(/`+/g)) longest = Math.max(longest, run.length);
  return longest;
}

export function code(text: string): string {
  const ticks = '`'.repeat(longestTicks(text) + 1);
  const pad = ticks.length > 1 ? ' ' : '';
  return `${ticks}${pad}${oneLine(text)}${pad}${ticks}`;
}

export function fenced(text: string, language = 'text'): string {
  const fence = '`'.repeat(Math.max(3, longestTicks(text) + 1));
  return `${fence}${language}\n${text.trimEnd()}\n${fence}`;
}

/** A part that is missing is simply left out. */
export type Part = string | false | null | undefined;

export const blocks = (...parts: Part[]) => parts.filter(Boolean).join('\n\n');

export const bullets = (items: Part[]) =>
  items.flatMap((item) => (item ? `- ${item.replaceAll('\n', '\n  ')}` : [])).join('\n');

export const numbered = (items: string[]) => items.map((item, index) => `${index + 1}. ${item}`).join('\n');

export const fact = (name: string, value: Part) => value && `**${name}:** ${value}`;

/** A section with nothing in it says so, in the words of `missing`. */
export const section = (title: string, body: Part, missing?: string) =>
  (body || missing) && `## ${title}\n\n${body || `_${missing}_`}`;

export const words = (name: string) => name.replaceAll('_', ' ');

export const when = (timestamp: string) => `${timestamp.slice(0, 10)} ${timestamp.slice(11, 19)} UTC`;
