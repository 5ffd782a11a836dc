/** Markdown in which other people's text stays text. */
import { oneLine } from '@/lib/domain/text/clip';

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

export function fenced(text: string, language = 'text'): string {
  const fence = '`'.repeat(Math.max(3, longestTicks(text) + 1));
  return `${fence}${language}\n${text.trimEnd()}\n${fence}`;
}

export const quoted = (markdown: string) =>
  markdown
    .split(/\r\n?|\n/)
    .map((line) => `> ${line}`.trimEnd())
    .join('\n');
