/** Where the lanes differ. */
import { isLowConfidence } from '../investigation/cause';
import { count } from '../text/words';
import type { StopReason } from '../vocabulary';
import { stopFor } from './state';
import type { OptionState, Stop, Workflow } from './types';

/** The stops that a lane makes, and another lane would not. */
export const LANE_STOPS: StopReason[] = ['checkpoint', 'diagnosed', 'outgrown'];

/** A hotfix is made on what is in production, if the project says where that is. */
export const worksOnProduction = ({ lane, rules }: Pick<Workflow, 'lane' | 'rules'>) =>
  lane === 'hotfix' && rules.productionRef !== null;

/** Why approving this hotfix takes a person's word for its cause, or null. The search does not wait for that word. */
export function hotfixConfidenceWarning({ lane, cause, rules: { method } }: Workflow): string | null {
  if (lane !== 'hotfix' || (cause && cause.confidence >= method.hotfixConfidence)) return null;
  const known = cause ? `Confidence in the cause is ${cause.confidence}%` : 'No cause has been diagnosed';
  return `${known}, and a hotfix wants ${method.hotfixConfidence}%.`;
}

export const failuresAllowed = ({ lane, rules: { method } }: Workflow) =>
  lane === 'quick' ? method.quickFailures : method.failedFixes;

/** Why an option is more than the quick lane may ship with no review, or null. */
export function tooLargeForLane({ lane, rules: { method } }: Workflow, { traits }: OptionState): string | null {
  if (lane !== 'quick' || !traits) return null;
  if (traits.files >= method.quickFiles) return `The fix changes ${count(traits.files, 'file')}.`;
  return traits.components >= method.quickComponents ? `The fix spans ${count(traits.components, 'component')}.` : null;
}

/** Derived and not remembered, so that no other stop, and no retry of that, can carry the work past it. */
export function pauseOf({ lane, completed, cleared, cause }: Workflow): Stop | null {
  if (cleared || completed === 'propose') return null;
  if (lane === 'guided') return stopFor('checkpoint');
  if (completed !== 'diagnose') return null;
  if (lane === 'diagnose') return stopFor('diagnosed');
  return lane === 'quick' && cause && isLowConfidence(cause.confidence)
    ? stopFor('outgrown', 'No cause was confirmed.')
    : null;
}
