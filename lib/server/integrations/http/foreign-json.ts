import { storableText } from '@/lib/domain/text/storable-text';

/** A service's JSON with every string fit to be stored, or undefined if it is none. */
export function parseForeignJson(text: string): unknown {
  try {
    return JSON.parse(text, (_, value: unknown) => (typeof value === 'string' ? storableText(value) : value));
  } catch {
    return undefined;
  }
}
