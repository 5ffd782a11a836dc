import { storableStrings } from './storable-text';
import { LIMITS } from '../defaults';
import { scanJson } from './scan-json';
import { Unreadable } from './unreadable';

/** One JSON value, or several in a row: JSON lines, or pages that were joined. Every string is fit to be stored. */
export function jsonValues(text: string): unknown[] {
  const scan = scanJson(text, LIMITS.jsonFileValues);
  if ('excess' in scan) throw new Unreadable(`This JSON ${scan.excess}.`);
  return scan.parts.map((part): unknown => {
    try {
      return JSON.parse(part, storableStrings);
    } catch (error) {
      // The rest of the message would quote the file, which may hold a secret just there.
      const position = /at position \d+/.exec(String(error))?.[0];
      throw new Unreadable(`This JSON is cut off or malformed${position ? ` ${position}` : ''}.`);
    }
  });
}
