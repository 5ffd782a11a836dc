import { similarity, wordsOf } from '../text/words';

export interface ComparedReport {
  title: string;
  description: string;
  error?: string | null;
}

/** How much of a description, and of an error, says what a report is about. The database's index reads as much. */
export const COMPARED_LENGTH = 2000;

/** Scripts that put no space between words, which are therefore compared by pairs of characters. */
const UNSPACED = /[\u0E00-\u0E7F\u3040-\u30FF\u3400-\u9FFF]+/g;

function termsOf(text: string): Map<string, string> {
  const terms = wordsOf(text.replace(UNSPACED, ' '));
  for (const [code] of text.matchAll(/\b[45]\d\d\b/g)) terms.set(code, code);
  for (const [run] of text.matchAll(UNSPACED)) {
    for (let at = 0; at + 1 < run.length; at++) terms.set(run.slice(at, at + 2), run);
  }
  return terms;
}

const wholeOf = ({ title, description, error }: ComparedReport) =>
  termsOf(`${title} ${description.slice(0, COMPARED_LENGTH)} ${error?.slice(0, COMPARED_LENGTH) ?? ''}`);

/** From 0 to 1. Titles count by themselves too, so that a report that is only begun finds a long one. */
export function reportSimilarity(a: ComparedReport, b: ComparedReport): number {
  const [ours, theirs] = [wholeOf(a), wholeOf(b)];
  const shared = [...ours.keys()].filter((term) => theirs.has(term)).length;
  // One word in common is a shared topic, not a shared bug.
  if (shared < 2) return 0;
  return Math.max(similarity(ours, theirs), 0.8 * similarity(termsOf(a.title), termsOf(b.title)));
}
