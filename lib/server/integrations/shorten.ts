import { oneLine } from '../history/documents/markdown';

/** At most `most` UTF-16 units, which is never more characters, and never half of one. */
export function shorten(given: string, most: number, { line = false } = {}): string {
  const text = line ? oneLine(given) : given;
  return text.length <= most ? text : `${text.slice(0, most - 1).replace(/[\uD800-\uDBFF]$/, '')}…`;
}
