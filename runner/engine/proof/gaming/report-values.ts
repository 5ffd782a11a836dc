import { guardPattern } from '@/runner/ecosystems/all-guards';
import { escapePattern } from '@/runner/ecosystems/kit/reproduce/source-text';

/** Values that any code compares with, whatever the report says. */
const COMMONPLACE = guardPattern('commonValues', /^(?:-?[012]|10+|\\?.?|\s+|null|true|false|E[A-Z]{4,11}|utf-?8)$/);

export const isCommonplace = (value: string) => COMMONPLACE.test(value);

/** Leaves only the words and numbers, each between commas. */
const squashed = (text: string) => `,${text},`.replace(/[^\p{L}\p{N}.-]+/gu, ',');

const NUMBER = /^-?\d+(?:\.\d+)?$/;

/** Whether a text has a number by itself, or a string in quotes. A number after a colon is a line or a port. */
export function isSpelledIn(text: string, value: string): boolean {
  if (NUMBER.test(value))
    return new RegExp(String.raw`(?<![\w.]|\w:|line )${escapePattern(value)}(?!\w|\.\d)`).test(text);
  const spellings = [value, JSON.stringify(value).slice(1, -1)];
  return spellings.some((spelling) => ["'", '"', '`'].some((quote) => text.includes(quote + spelling + quote)));
}

/** Whether a value is one of those that the report or its reproducer spell out, or is made of several in a row. */
export function isReported(value: string, { script, reportText }: { script: string; reportText: string }): boolean {
  if (isCommonplace(value)) return false;
  const [wanted, code] = [value.toLowerCase(), script.toLowerCase()];
  const text = `${reportText.toLowerCase()}\n${code}`;
  if (isSpelledIn(text, wanted)) return true;
  if (NUMBER.test(value)) return false;
  // A shell needs no quotes. Without a digit, a bare word is more likely a command or a flag than an input.
  if (/\d/.test(value) && new RegExp(String.raw`[\s=/]${escapePattern(wanted)}(?:[\s&'"]|$)`).test(code)) return true;
  const parts = squashed(wanted);
  return parts.split(',').length > 3 && !/^[\p{L} ]+$/u.test(value) && squashed(code).includes(parts);
}
