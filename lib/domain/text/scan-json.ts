import { LIMITS } from '../defaults';

type Scan =
  /** Why it is too much to parse. */
  | { excess: string }
  /** The text of each outermost list or object, and last of one that never ends. */
  | { parts: string[] };

/** Sizes JSON up before it is parsed: millions of tiny values cost seconds and gigabytes, however few the bytes. */
export function scanJson(text: string, maxValues: number): Scan {
  const parts: string[] = [];
  let [depth, values, start, inString] = [0, 0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const sign = text[at];
    if (inString) {
      if (sign === '\\') at++;
      else inString = sign !== '"';
    } else if (sign === '"') inString = true;
    else if (sign === ']' || sign === '}') {
      if (--depth === 0) parts.push(text.slice(start, (start = at + 1)));
    } else if (sign === '[' || sign === '{' || sign === ',') {
      if (sign !== ',' && ++depth > LIMITS.jsonDepth)
        return { excess: `is nested deeper than the limit of ${LIMITS.jsonDepth} levels` };
      if (++values > maxValues)
        return { excess: `holds more than the limit of ${maxValues.toLocaleString('en')} values` };
    }
  }
  return { parts: [...parts, text.slice(start)].filter((part) => part.trim() !== '') };
}
