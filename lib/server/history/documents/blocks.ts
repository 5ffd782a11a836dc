/** The parts that reports are built of. Whatever is missing or empty is simply left out. */
import type { Location } from '@/lib/contracts/evidence';
import type { Block, ReportSection, Subsection } from '@/lib/contracts/report-document';
import { oneLine } from '@/lib/domain/text/clip';
import { sanitizeMarkdown } from './sanitize-markdown';

export type Maybe<Value> = Value | '' | false | null | undefined;

export const present = <Value>(values: Maybe<Value>[]) => values.filter((value): value is Value => Boolean(value));

export const sentences = (...parts: Maybe<string>[]) => present(parts).join(' ');

export const code = (text: string) => `\`${oneLine(text).replaceAll('`', 'ˋ')}\``;
export const shortSha = (sha: string) => code(sha.slice(0, 12));
export const place = ({ file, line }: Omit<Location, 'line'> & { line: number | null }) =>
  code(line ? `${file}:${line}` : file);
export const atPlace = (at: Location | null) => at && `(${place(at)})`;

export const words = (name: string) => name.replaceAll('_', ' ');
export const named = (name: string) => words(name).replace(/^./, (first) => first.toUpperCase());
export const when = (timestamp: string) => `${timestamp.slice(0, 10)} ${timestamp.slice(11, 19)} UTC`;

export const text = (value: Maybe<string>): Maybe<Block> => value && { type: 'text', text: value };
export const warning = (value: Maybe<string>): Maybe<Block> => value && { type: 'warning', text: value };
export const quote = (markdown: Maybe<string>): Maybe<Block> =>
  markdown && markdown.trim() !== '' && { type: 'quote', markdown: sanitizeMarkdown(markdown) };
export const listing = (code: Maybe<string>, language: 'text' | 'sh' | 'diff' = 'text'): Maybe<Block> =>
  code && { type: 'code', language, code };

export type Pair = readonly [name: string, value: Maybe<string>];

export function facts(...pairs: Pair[]): Maybe<Block> {
  const known = pairs.flatMap(([name, value]) => (value ? [{ name, value }] : []));
  return known.length > 0 && { type: 'facts', facts: known };
}

type Item = string | readonly [label: string, text: string];

function listOf(ordered: boolean, given: Maybe<Item>[]): Maybe<Block> {
  const items = present(given).map((item) =>
    typeof item === 'string' ? { label: null, text: item } : { label: item[0], text: item[1] },
  );
  return items.length > 0 && { type: 'list', ordered, items };
}

export const bullets = (items: Maybe<Item>[]) => listOf(false, items);
export const numbered = (items: Maybe<Item>[]) => listOf(true, items);

export const checklist = (items: { done: boolean; text: string }[]): Maybe<Block> =>
  items.length > 0 && { type: 'checklist', items };

/** A block with the line that introduces it, or neither. */
export const introduced = (line: string, block: Maybe<Block>) => (block ? [text(line), block] : []);

export function subsection(title: string, ...given: Maybe<Block>[]): Maybe<Subsection> {
  const blocks = present(given);
  return blocks.length > 0 && { title, blocks };
}

export type Part = Maybe<Block | Subsection>;

/** A section with nothing in it says so in the words of `missing`, or is left out. */
export function section(title: string, given: Part[], missing?: string): Maybe<ReportSection> {
  const parts = present(given);
  const blocks = parts.filter((part) => 'type' in part);
  const subsections = parts.filter((part) => 'blocks' in part);
  if (parts.length > 0) return { title, blocks, subsections, missing: null };
  return missing && { title, blocks, subsections, missing };
}
