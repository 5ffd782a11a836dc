import type { ProofVerdict, ReviewState } from '../vocabulary';

export interface Candidate {
  id: string;
  proof: ProofVerdict;
  review: ReviewState;
  byPerson: boolean;
  /** The investigator's evidence beyond the proof. */
  support: string | null;
  /** The intended behaviour that it takes away. */
  stopgap?: string | null;
  /** Concerns and waived blocks. */
  concerns: number;
}

/**
 * A passed proof is not enough for a patch that a search found, since a search finds whatever passes: it also needs
 * support. A stopgap is never the fix. Of those that qualify, one with no objection from a reviewer wins, then the one
 * with the fewest concerns, then the earliest, as investigators offer their best first.
 */
export function recommend(candidates: readonly Candidate[]): { id: string; reason: string } | null {
  const [best] = candidates
    .filter(({ proof, byPerson, support }) => proof === 'passed' && (byPerson || support !== null))
    .filter(({ review, stopgap }) => review !== 'blocked' && !stopgap)
    .sort((a, b) => Number(a.review === 'wanting') - Number(b.review === 'wanting') || a.concerns - b.concerns);
  if (!best) return null;
  const concerns =
    best.concerns === 0 ? 'no concerns' : best.concerns === 1 ? 'one concern' : `${best.concerns} concerns`;
  return { id: best.id, reason: best.support ?? `A person wrote it, and its proof passed with ${concerns}.` };
}
