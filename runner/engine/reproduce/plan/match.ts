import type { Outcome } from '@/runner/bug-report/claim';
import { languagesWith } from '@/runner/ecosystems';
import type { Observation, Thrown, Value } from '@/runner/ecosystems/kit/reproduce/capability';
import { withoutLayout } from '@/runner/ecosystems/kit/reproduce/source-text';

/** How a text of the report spells a value. `unquoted` is `'12'` for the number 12; `roughly` leaves something out, and `reflowed` has other blanks and line breaks. */
export type Spelling = 'literal' | 'json' | 'raw' | 'unquoted' | 'shown' | 'roughly' | 'reflowed';
export const isExact = (way: Spelling) => way !== 'roughly' && way !== 'reflowed';

/** Control characters do not survive being pasted into a report. */
const visible = (text: string) => text.replace(/(?![\n\t])\p{Cc}/gu, '');
export const withoutTrailingBlanks = (text: string) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n');

export const ELLIPSIS = /\.{3}|…/;

function fitsAbridged(text: string, full: string): boolean {
  const pieces = withoutLayout(text)
    .split(ELLIPSIS)
    .map((piece) => piece.replace(/^,|,$/g, ''));
  const whole = withoutLayout(full);
  let from = 0;
  return (
    pieces.length > 1 && pieces.join('').length > 3 && pieces.every((piece) => (from = whole.indexOf(piece, from)) >= 0)
  );
}

const isTrimmedAlike = (now: string, text: string) =>
  withoutTrailingBlanks(visible(now)).trim() === withoutTrailingBlanks(text).trim();

/** A block that has the same but for its indentation and line breaks, as one does that was tidied or copied from a page. */
const isReflowed = (now: string, text: string) =>
  !isTrimmedAlike(now, text) &&
  `${now.trim()}${text}`.includes('\n') &&
  visible(now).replace(/\s/g, '') === text.replace(/\s/g, '');

export function spellingsOf(text: string, value: Value, literals: Observation['literals']): Spelling[] {
  const literal = literals.get(text);
  const { views } = value;
  const whole = (number: string) => number.replace(/^(-?\d+)\.0$/, '$1');
  const ways: Record<Spelling, boolean> = {
    literal: literal?.views.value === views.value,
    json: literal !== undefined && literal.views.value === views.json,
    raw: views.text !== undefined && withoutTrailingBlanks(views.text) === withoutTrailingBlanks(text),
    unquoted: literal?.type === 'string' ? literal.views.text === views.text : whole(text) === whole(views.value),
    // Blanks and quotes inside a string are its content, not its layout.
    shown:
      value.type !== 'string' &&
      !(literal && value.type === 'collection') &&
      withoutLayout(text) === withoutLayout(views.shown),
    roughly:
      fitsAbridged(text, views.shown) ||
      (value.type === 'number' && /^(\S+) [a-z]+$/.exec(text)?.[1] === views.value) ||
      (value.type === 'string' && isTrimmedAlike(views.text ?? '', text)),
    reflowed: value.type === 'string' && isReflowed(views.text ?? '', text),
  };
  return (Object.keys(ways) as Spelling[]).filter((way) => ways[way]);
}

function normalise(message: string): string {
  const reworded = languagesWith('reproduce').reduce(
    (text, language) => language.normaliseError?.(text) ?? text,
    message,
  );
  return withoutLayout(reworded.replace(/[‘’“”`\\]/g, '').toLowerCase());
}

/** A path or an address. */
export const VARIES = /(?:file:\/\/)?(?:\/[\w.@-]+){2,}|0x[\da-f]{6,}/;

/** The part of an error that is the same on every machine: the longest stretch with no path or address in it. */
export function stableMessageOf({ name, message }: Thrown): string {
  const pieces = (message.trim().split('\n')[0] ?? '').slice(0, 200).split(VARIES);
  return pieces.toSorted((a, b) => b.length - a.length)[0]?.trim() || name;
}

/** The example was written for another release, which is not what a report means by "it throws". */
const OUTDATED = /\b(?:deprecated|(?:is|was|been) (?:removed|renamed)|no longer supported)\b/i;

/** Whether this is the error that the reporter saw. */
export function isReported(thrown: Thrown, told: Outcome[], reportText: string): boolean {
  if (thrown.setupError || thrown.unlikeReport) return false;
  const errors = told.flatMap((outcome) => (outcome.kind === 'error' ? [outcome] : []));
  const stable = normalise(stableMessageOf(thrown));
  if (stable.length >= 4 && normalise(reportText).includes(stable) && (errors.length > 0 || !thrown.own)) return true;
  const quoted = errors.flatMap(({ message }) => (message ? [normalise(message.split(ELLIPSIS)[0] ?? '')] : []));
  // A trace from the reporter's own program has other positions and names in it than their example gives.
  const outline = (text: string) => text.replace(/\d+/g, '0');
  if (quoted.some((message) => message.length >= 8 && outline(normalise(thrown.message)).includes(outline(message))))
    return true;
  // So it has other keys and values, and another release of the language may word it a little differently.
  const isAlike = ({ name, message }: (typeof errors)[number]) =>
    name === thrown.name &&
    message !== null &&
    (normalise(message) === normalise(thrown.message) ||
      (thrown.deliberate === false && similarity(normalise(message), normalise(thrown.message)) > 0.8));
  if (!thrown.own && errors.some(isAlike)) return true;
  if (OUTDATED.test(thrown.message)) return false;
  const names = errors.flatMap(({ name }) => (name && !/^(?:Error|Exception)$/.test(name) ? [name] : []));
  return !thrown.own && errors.length > 0 && quoted.length === 0 && (names.length === 0 || names.includes(thrown.name));
}

/** From 0 to 1: how many of their pairs of neighbouring characters two texts share. */
export function similarity(a: string, b: string): number {
  const pairsOf = (text: string) => new Set([...text.toLowerCase()].map((char, at, all) => char + (all[at + 1] ?? '')));
  const [left, right] = [pairsOf(a), pairsOf(b)];
  return (2 * [...left].filter((pair) => right.has(pair)).length) / (left.size + right.size || 1);
}
