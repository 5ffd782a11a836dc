import type { Frame } from './capability';

export const ERROR_LINE =
  /(?:Error|Exception|Throwable|Interrupt|Exit)(?: \[\w{1,60}\])?(?::|$)|^(?:panic|fatal error): /;

export const upTo = (text: string, mark: string) => (text.includes(mark) ? text.slice(0, text.indexOf(mark)) : text);

/** `path:line` or `path:line:column`. */
export function frameAt(place: string, name: string | null): Frame | null {
  const numbers = /:(\d{1,9})(?::(\d{1,9}))?$/.exec(place);
  const line = Number(numbers?.[1]);
  if (!numbers || numbers.index === 0 || line === 0) return null;
  return {
    path: place.slice(0, numbers.index),
    line,
    column: numbers[2] ? Number(numbers[2]) : null,
    name: name || null,
  };
}

/** What follows `at`, which may itself follow a logger's prefix. */
export function afterAt(text: string): string | null {
  const at = /(?:^|\s\s|\t)at /.exec(text);
  return at && text.slice(at.index + at[0].length);
}
