export const SEARCH_KINDS = ['issue', 'incident', 'solution'] as const;
export type SearchKind = (typeof SEARCH_KINDS)[number];

/** A piece of a text, and whether the search found it. It is never markup. */
export interface Piece {
  text: string;
  hit: boolean;
}

/** `user_name` as `username`, which is also how `userName` is indexed. A separator at either end stays. */
export const withoutSeparators = (word: string) =>
  /\p{L}/u.test(word) ? word.replace(/(?<=[\p{L}\p{N}])[_-]+(?=[\p{L}\p{N}])/gu, '') : word;

/** Numbers, keys and short words are taken as typed: their neighbours mean something else. */
export const typosAllowed = (word: string) => (!/^\p{L}{4,40}$/u.test(word) ? 0 : word.length < 8 ? 1 : 2);

/** Letters added, dropped, replaced or swapped with their neighbour. */
export function editDistance(a: string, b: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  const at = (row: number[], j: number) => row[j] ?? Infinity;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(twoBack, j - 2) + 1 : Infinity;
      const replace = at(previous, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(Math.min(at(previous, j) + 1, at(row, j - 1) + 1, replace, swap));
    }
    [twoBack, previous] = [previous, row];
  }
  return at(previous, b.length);
}

const literal = (character: string) => character.replace(/[\\^$.*+?()[\]{}|/]/, '\\$&');

/** Finds any of the spellings, also where a name has separators between its letters. */
function patternOf(spellings: string[]): RegExp {
  const choices = spellings
    .toSorted((a, b) => b.length - a.length)
    .map((spelling) => [...spelling].map(literal).join(/[_-]/.test(spelling) ? '' : '[_-]{0,2}'));
  return new RegExp(`(${choices.join('|') || '(?!)'})`, 'giu');
}

export const highlight = (text: string, spellings: string[]): Piece[] =>
  text
    .split(patternOf(spellings))
    .map((part, index) => ({ text: part, hit: index % 2 === 1 }))
    .filter((piece) => piece.text !== '');

const BEFORE = 50;
const SNIPPET = 220;

/** The stretch of a text around its first hit, or null if it has none. */
export function snippet(text: string, spellings: string[]): Piece[] | null {
  const first = text.search(patternOf(spellings));
  return first < 0 ? null : excerpt(text, spellings, Math.max(0, first - BEFORE));
}

export function excerpt(text: string, spellings: string[], from = 0): Piece[] {
  // The cut may fall inside a pair of surrogates.
  const cut = text
    .slice(from, from + SNIPPET)
    .replace(/\p{Cs}/gu, '')
    .replace(/\s+/g, ' ');
  return highlight(`${from > 0 ? '…' : ''}${cut}${from + SNIPPET < text.length ? '…' : ''}`, spellings);
}
