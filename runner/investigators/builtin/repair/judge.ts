import { countOf, isAlike } from '../variation/compare';
import type { Candidate } from './candidate';
import type { Examined } from './examine';

export interface Judged extends Examined {
  score: number;
  /** Why it should not be recommended. Empty if it should. */
  doubts: string[];
  /** Whether it is worth a person's look. */
  sensible: boolean;
}

export const behaveAlike = (a: Examined, b: Examined) =>
  a.outcomes.every(({ after }, at) => isAlike(after, b.outcomes[at]?.after ?? after));

export function judge(examined: readonly Examined[]): Judged[] {
  return examined
    .map((one) => {
      const harm = countOf(one.outcomes, 'broken') + countOf(one.outcomes, 'strayed');
      const doubts = [];
      if (harm > 0) doubts.push('It changes results that the bug does not touch.');
      if (one.candidate.origin !== 'undo' || one.size > 20) doubts.push('Little but the reproducer speaks for it.');
      return {
        ...one,
        score: one.candidate.weight / (1 + harm),
        doubts,
        sensible: harm === 0 || one.candidate.origin === 'undo',
      };
    })
    .sort((a, b) => b.score - a.score);
}

export const isSettled = ([best]: readonly Judged[], next: Candidate) =>
  !!best && best.doubts.length === 0 && next.weight < best.candidate.weight / 8;
