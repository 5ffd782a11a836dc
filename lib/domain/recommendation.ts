import type { ProofVerdict } from './vocabulary';

export interface Candidate {
  id: string;
  proof: ProofVerdict;
  byPerson: boolean;
  /** The investigator's evidence beyond the proof. */
  support: string | null;
  /** Concerns and waived blocks. */
  concerns: number;
}

/**
 * A passed proof is not enough for a patch that a search found, since a search finds whatever passes: it also needs
 * support. Of those that qualify the cleanest proof wins, then the earliest, as investigators offer their best first.
 */
export function recommend(candidates: readonly Candidate[]): { id: string; reason: string } | null {
  const [best] = candidates
    .filter(({ proof, byPerson, support }) => proof === 'passed' && (byPerson || support !== null))
    .sort((a, b) => a.concerns - b.concerns);
  if (!best) return null;
  const concerns =
    best.concerns === 0 ? 'no concerns' : best.concerns === 1 ? 'one concern' : `${best.concerns} concerns`;
  return { id: best.id, reason: best.support ?? `A person wrote it, and its proof passed with ${concerns}.` };
}
