import { OFFERED } from '@/lib/domain/workflow/available-actions';
import { stoppedFor } from '@/lib/domain/workflow/state';
import type { Workflow } from '@/lib/domain/workflow/types';

/** A test that only ever fails in CI must not keep the runners and the inbox busy with every push. */
const MAX_ATTEMPTS = 3;

export interface Repeat {
  /** On the project's own branch, as far as is known. */
  onBranch: boolean;
  atNewCommit: boolean;
  /** The upload wants work on its tests to begin. */
  start: boolean;
  isDuplicate: boolean;
  /** How often a runner has tried to reproduce it. */
  attempts: number;
}

/**
 * What it means for an issue that its test has failed again, beside being counted. A CI result is no proof, so a
 * resolved issue only has its reproducer run again, and that reopens it if the bug is back.
 */
export function afterRepeat(state: Workflow, seen: Repeat): 'recheck' | 'reopen' | 'start' | 'retry' | null {
  if (!seen.onBranch) return null;
  if (state.status === 'triage') return seen.start && seen.attempts === 0 ? 'start' : null;
  if (!seen.atNewCommit) return null;
  if (state.status === 'resolved') return 'recheck';
  if (state.status === 'closed') return seen.isDuplicate ? null : 'reopen';
  const wasNotSeen = stoppedFor(state, ['not_reproduced', 'no_reproducer']) && OFFERED.retry(state);
  return wasNotSeen && seen.start && seen.attempts < MAX_ATTEMPTS ? 'retry' : null;
}
