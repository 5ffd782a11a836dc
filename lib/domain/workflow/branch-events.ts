/** What the default branch and production do to an issue, through its stored reproducer. */
import { TARGETS, type Reading, type Status, type Target } from '../vocabulary';
import { worksOnProduction } from './lanes';
import { resetWorkflow, halt, resume } from './stop-and-resume';
import type { BranchEvent, Workflow } from './types';

type Event<Type extends BranchEvent['type']> = Extract<BranchEvent, { type: Type }>;

export const WATCHED: Status[] = ['investigating', 'needs_human', 'awaiting_approval', 'fixed', 'deferred', 'resolved'];

export const TARGET_NAMES: Record<Target, string> = { default: 'the default branch', production: 'production' };

/** What the reproducer is taken to show on a target until runs show otherwise, or null if nobody looks. */
export function expectedOn(state: Workflow, target: Target): Exclude<Reading, 'broken'> | null {
  if (!state.completed || state.forensic || !WATCHED.includes(state.status)) return null;
  if (!worksOnProduction(state)) {
    if (target === 'production') return null;
    return state.status === 'resolved' ? 'absent' : 'present';
  }
  if (state.gone[target]) return 'absent';
  if (state.status !== 'resolved') return 'present';
  // It was resolved before its project named a production ref, so no bug there can be said to have come back.
  return target === 'default' ? 'absent' : null;
}

/** Whether runs that show the bug gone from this target are the last that the issue needs. */
export const isResolvedBy = (state: Workflow, target: Target) =>
  !worksOnProduction(state) || TARGETS.every((other) => other === target || state.gone[other]);

function regressed(state: Workflow, { target, inWatchPeriod }: Event<'regressed'>): Workflow {
  if (state.status !== 'resolved') {
    const port = target === 'default' && state.port === 'needless' ? 'due' : state.port;
    return { ...state, port, gone: { ...state.gone, [target]: undefined } };
  }
  // A hotfix on production would look in the wrong place for a bug that is back on the default branch.
  const isHotfix = worksOnProduction(state) ? target === 'production' : inWatchPeriod;
  const lane = state.lane === 'hotfix' && !isHotfix ? 'standard' : state.lane;
  return resume({ ...resetWorkflow(state), lane, agent: state.agent });
}

function withoutPort(state: Workflow): Workflow {
  const jobs = state.jobs.filter(({ phase }) => phase !== 'port' && phase !== 'ship_port');
  return { ...state, jobs, port: state.port === 'none' || state.port === 'pushed' ? state.port : 'needless' };
}

function cleared(before: Workflow, { target, clearance }: Event<'gone'>): Workflow {
  const noted = worksOnProduction(before) ? { ...before, gone: { ...before.gone, [target]: clearance } } : before;
  const state = target === 'default' ? withoutPort(noted) : noted;
  if (!isResolvedBy(state, target)) return state;
  return {
    ...halt(state, `The bug is gone from ${TARGET_NAMES[target]}.`),
    status: 'resolved',
    jobs: state.shipped ? state.jobs.filter(({ phase }) => phase === 'verify' || phase === 'document') : [],
    stop: null,
    shelvedBecause: null,
  };
}

export const afterBranchEvent = (state: Workflow, event: BranchEvent): Workflow =>
  event.type === 'gone' ? cleared(state, event) : regressed(state, event);
