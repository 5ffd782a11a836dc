import type { Place } from './case';

const wordsIn = (text: string) => new Set(text.match(/[A-Z]?[a-z]{4,}/g)?.map((word) => word.toLowerCase()));

/** The one place whose code and label share the most words with the title, if one does. */
export function namedInTitle(title: string, places: Place[]): Place | undefined {
  const told = wordsIn(title);
  const scores = places.map(
    ({ code, label }) => [...wordsIn(`${code} ${label}`)].filter((word) => told.has(word)).length,
  );
  const best = Math.max(1, ...scores);
  return scores.indexOf(best) === scores.lastIndexOf(best) ? places[scores.indexOf(best)] : undefined;
}
