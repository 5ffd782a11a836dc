import { clip } from '@/lib/domain/text/clip';

const MAX_DATA_LENGTH = 12_000;

/** Text that somebody outside the team may have written. */
export interface Data {
  untrusted: string;
}

/** A part of a prompt. One with nothing in it is left out. */
export interface Section {
  title: string;
  parts: (string | Data | false | null | undefined)[];
}

export const data = (text: string, limit = MAX_DATA_LENGTH): Data => ({ untrusted: clip(text.trimEnd(), limit) });

export const bullets = (items: readonly string[]) => items.map((item) => `- ${item}`).join('\n');

/** `tag` must be unguessable, or the data could close its own quotation. */
export function renderSection({ title, parts }: Section, tag: string): string[] {
  const texts = parts.flatMap((part) => {
    if (!part) return [];
    return typeof part === 'string' ? [part] : [`<${tag}>\n${part.untrusted}\n</${tag}>`];
  });
  return texts.length > 0 ? [`## ${title}`, ...texts] : [];
}
