import type { Random } from './random';

const DIGITS = '0123456789';
const LOWER = 'abcdeiklmnorstuxyz';
const MARKS = ' .,-_/:;=+*()[]{}!?&$#"\'\n\té';

function alike(character: string, random: Random): string {
  if (/\d/.test(character)) return random.pick(DIGITS) ?? '';
  if (/\p{Ll}/u.test(character)) return random.pick(LOWER) ?? '';
  if (/\p{Lu}/u.test(character)) return random.pick(LOWER.toUpperCase()) ?? '';
  return random.pick(MARKS) ?? '';
}

const otherCase = (text: string) => (text === text.toLowerCase() ? text.toUpperCase() : text.toLowerCase());

/** One slip of the pen: at a character, or at a word, number or mark. `others` are strings seen near this one. */
function slip(value: string, others: readonly string[], random: Random): string {
  const pieces = random.below(2) ? [...value] : (value.match(/\p{L}+|\d+|[^]/gu) ?? []);
  const at = random.below(pieces.length);
  const piece = pieces[at] ?? '';
  const put = (text: string) => pieces.toSpliced(at, 1, text).join('');
  const foreign = () => random.pick(random.pick(others)?.match(/\p{L}+|\d+|[^]/gu) ?? []) ?? '';
  const slips = [
    () => put(''),
    () => put(piece + piece),
    () => put([...piece].map((character) => alike(character, random)).join('')),
    () => put([...piece].map((character) => alike(character, random)).join('')),
    () => put(otherCase(piece)),
    () => put(piece + (random.pick(MARKS + DIGITS) ?? '')),
    () => put((random.pick(pieces) ?? '') + piece),
    () => put(foreign()),
    () => put(piece + foreign()),
    () => pieces.slice(0, at).join(''),
    () => pieces.slice(at).join(''),
    () => value + pieces.slice(at).join(''),
    () => random.pick(others) ?? '',
  ];
  return random.pick(slips)?.() ?? value;
}

/** What a varied path or address must keep, so that it never names another folder or host. */
const PLACE = /^(?:[a-z][\w+.-]*:\/\/[^/]*\/?|(?:\/|~|\.\.\/)(?:.*\/)?)/i;

export function nearbyString(value: string, others: readonly string[], random: Random): string {
  const place = PLACE.exec(value)?.[0] ?? '';
  if (place.includes('://') && !place.endsWith('/')) return value;
  const rest = slip(value.slice(place.length), others, random);
  const strays = PLACE.test(rest) || /(?:^|\/)\.\.(?:\/|$)/.test(rest) || (place !== '' && /^\.?$/.test(rest));
  return strays ? value : place + rest;
}

export function nearbyNumber(value: number, random: Random): number {
  const near = [0, 1, 2, -1, value + 1, value - 1, value + 2, -value, value * 2, value / 2, value * 10, value / 10];
  const picked =
    random.pick([...near, value + 0.5, random.below(10), random.below(Math.ceil(Math.abs(value) * 2))]) ?? 0;
  return Number(picked.toPrecision(15));
}

/** Another word or number of the same shape: the same length, case and kinds of character. */
export const renamed = (word: string, random: Random) =>
  [...word].map((character) => alike(character, random)).join('');
