import { storableText } from './decode-text';
import { LIMITS } from './defaults';
import { Unreadable } from './read-upload';

const TOKENS = /"[^"\\]*(?:\\[^][^"\\]*)*"?|[[\]{}]/g;

/** The text of each outermost list or object, and last of one that never ends. */
function outermost(text: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: token, index } of text.matchAll(TOKENS)) {
    if ('[{'.includes(token) && ++depth > LIMITS.jsonDepth)
      throw new Unreadable(`This JSON is nested too deeply: the limit is ${LIMITS.jsonDepth} levels.`);
    if (']}'.includes(token) && --depth === 0) parts.push(text.slice(start, (start = index + 1)));
  }
  return [...parts, text.slice(start)].filter((part) => part.trim() !== '');
}

/** One JSON value, or several in a row: JSON lines, or pages that were joined. Every string is fit to be stored. */
export function jsonValues(text: string): unknown[] {
  return outermost(text).map((part): unknown => {
    try {
      return JSON.parse(part, (_, value: unknown) => (typeof value === 'string' ? storableText(value) : value));
    } catch (error) {
      // The rest of the message would quote the file, which may hold a secret just there.
      const position = /at position \d+/.exec(String(error))?.[0];
      throw new Unreadable(`This JSON is cut off or malformed${position ? ` ${position}` : ''}.`);
    }
  });
}
