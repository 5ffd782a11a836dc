import { findAssertions, type Assertion } from './assertions';
import type { Change } from './changes';
import { without } from './without';

/** Whether changed data hides a failure shows when the old data is run against the fix. */
export const DATA = /\.(?:json|ya?ml|txt|csv|html?|xml|snap)$/;

export const signatureOf = ({ signature }: Assertion) => signature;

type Rewrite = Pick<Change, 'path' | 'before' | 'after'>;

export function compareAssertions({ path, before, after }: Rewrite): { lost: Assertion[]; gained: Assertion[] } {
  const [old = [], next = []] = DATA.test(path) ? [] : [before, after].map((text) => findAssertions(path, text));
  return { lost: without(old, next, signatureOf), gained: without(next, old, signatureOf) };
}

/** The assertions that a file had and has no longer, or no longer reaches. */
export const lostAssertions = (change: Rewrite) => compareAssertions(change).lost;

export const describeLost = ({ line, text }: Assertion) => `Line ${line} was: ${text}`;
