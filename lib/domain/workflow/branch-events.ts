/** What the default branch does to an issue, through its stored reproducer. */
import type { Reading, Status } from '../vocabulary';
import { worksOnProduction } from './lanes';
import { afresh, halt, resume } from './moves';
import type { BranchEvent, Workflow } from './types';

export const WATCHED: Status[] = ['investigating', 'needs_human', 'awaiting_approval', 'fixed', 'deferred', 'resolved'];

/** What the reproducer should show on the default branch, or null if nobody looks. */
export function expectedOnBranch(state: Workflow): Exclude<Reading, 'broken'> | null {
  if (!state.completed || state.forensic || !WATCHED.includes(state.status)) return null;
  if (state.status === 'resolved') return 'absent';
  // The default branch may never have had a bug that production has, until the port's proof shows it there.
  const inDoubt = worksOnProduction(state) && (!state.shipped || ['due', 'proven', 'needless'].includes(state.port));
  return inDoubt ? null : 'present';
}

export function afterBranchEvent(state: Workflow, event: BranchEvent): Workflow {
  if (event.type === 'regressed') {
    // It is the default branch that has the bug again, so a hotfix for production would look in the wrong place.
    const keepsLane = state.lane === 'hotfix' ? event.inWatchPeriod && !worksOnProduction(state) : true;
    return resume({ ...afresh(state), lane: keepsLane ? state.lane : 'standard', agent: state.agent });
  }
  const jobs = state.shipped ? state.jobs.filter(({ phase }) => phase === 'verify' || phase === 'document') : [];
  const port = state.port === 'none' || state.port === 'pushed' ? state.port : 'needless';
  return {
    ...halt(state, 'The bug is gone from the default branch.'),
    status: 'resolved',
    jobs,
    port,
    stop: null,
    shelvedBecause: null,
  };
}
