import { LIMITS } from './defaults';

/** Why a text is too much to parse as JSON, or null. Millions of tiny values cost seconds and gigabytes, however few the bytes. */
export function jsonExcess(text: string): string | null {
  let [depth, values, inString] = [0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const sign = text[at];
    if (inString) {
      if (sign === '\\') at++;
      else inString = sign !== '"';
    } else if (sign === '"') inString = true;
    else if (sign === ']' || sign === '}') depth--;
    else if (sign === '[' || sign === '{' || sign === ',') {
      if (sign !== ',' && ++depth > LIMITS.jsonDepth)
        return `is nested deeper than the limit of ${LIMITS.jsonDepth} levels`;
      if (++values > LIMITS.jsonValues)
        return `holds more than the limit of ${LIMITS.jsonValues.toLocaleString('en')} values`;
    }
  }
  return null;
}
