import { ACTIONS, type Action, type RequestedJob, type StopReason } from '../vocabulary';
import { phasesDone, stoppedFor } from './state';
import type { Workflow } from './types';

/** The moves that take more than a click. `decision` is rejecting an option or sending it back. */
export const INPUTS = [
  ...(['report', 'reproducer', 'answer', 'patch', 'approval', 'rerun', 'second_opinion'] as const),
  ...(['question', 'lane', 'forensic', 'hypothesis', 'addendum', 'unlock', 'branch', 'idea', 'decision'] as const),
] as const;
export type Input = (typeof INPUTS)[number];

const PAUSES: StopReason[] = ['gate_escalated', 'checkpoint', 'diagnosed', 'stalled'];
const AGENT_HALTS: StopReason[] = ['agent_failed', 'budget'];
const DEAD_ENDS: StopReason[] = ['no_reproducer', 'stalled', 'no_fix', 'architectural', 'security', 'agent_failed'];
export const UNREPRODUCED: StopReason[] = ['no_reproducer', 'not_reproduced', 'broken_reproducer'];
const RETRYABLE: StopReason[] = [...UNREPRODUCED, 'job_failed', 'cancelled'];

/** Once a fix is on its way to the repository, nothing may change under it. */
const isOpen = ({ status }: Workflow) => !['fixing', 'fixed', 'resolved', 'deferred', 'closed'].includes(status);
export const isUndecided = (state: Workflow) => isOpen(state) && state.approval === null;
export const mayReproduce = (state: Workflow) => state.completed !== null || state.stop === null;
const isDiagnosed = ({ completed }: Workflow) => phasesDone(completed) >= phasesDone('diagnose');
const isFreeFor = ({ jobs }: Workflow, requested: RequestedJob) => !jobs.some(({ phase }) => phase === requested);

const hotfixIsStuck = ({ status, port, options, approval }: Workflow) =>
  status === 'fixed' &&
  (port === 'blocked' || options.some(({ id, fullSuite }) => id === approval?.optionId && fullSuite === 'blocked'));

/** The options that a change to the project's set-up may have proven again. It never undoes a person's cancel. */
export const reprovable = (state: Workflow) =>
  isOpen(state) && state.completed !== null && !stoppedFor(state, ['cancelled'])
    ? state.options.filter(({ id, proof, decision }) =>
        state.approval ? id === state.approval.optionId && proof !== 'passed' : !decision,
      )
    : [];

export const hasUnfinishedProof = (state: Workflow) =>
  reprovable(state).some(({ interruption, fullSuite }) => interruption !== null || fullSuite === 'blocked');

export const OFFERED: Record<Action | Input, (state: Workflow) => boolean> = {
  start: (state) => state.status === 'triage' || (isOpen(state) && stoppedFor(state, PAUSES)),
  retry: (state) =>
    (isOpen(state) && stoppedFor(state, [...RETRYABLE, ...AGENT_HALTS])) ||
    // These stops are derived again afterwards. A retry would bypass any other.
    (hasUnfinishedProof(state) && (state.stop === null || stoppedFor(state, ['no_fix', 'checkpoint', 'diagnosed']))) ||
    hotfixIsStuck(state),
  cancel: (state) => isOpen(state) && (state.jobs.length > 0 || state.approval !== null),
  defer: isOpen,
  close: (state) => state.status !== 'fixing' && state.status !== 'closed',
  reopen: ({ status }) => status === 'deferred' || status === 'closed',
  extend_budget: (state) => isOpen(state) && stoppedFor(state, ['budget']),
  dismiss_agent: (state) => isOpen(state) && stoppedFor(state, AGENT_HALTS),
  // Not at the gate, which it would be a way past.
  reset: (state) =>
    (isUndecided(state) && state.status !== 'triage' && !stoppedFor(state, ['gate', 'gate_escalated'])) ||
    state.status === 'fixed',
  report: isUndecided,
  reproducer: isUndecided,
  question: (state) => state.status === 'triage' || (isOpen(state) && stoppedFor(state, [...UNREPRODUCED, 'question'])),
  answer: (state) => isOpen(state) && stoppedFor(state, ['question', 'gate']),
  patch: (state) => isUndecided(state) && mayReproduce(state),
  branch: (state) => isUndecided(state) && state.completed !== null && isFreeFor(state, 'fetch'),
  approval: ({ status }) => status === 'awaiting_approval',
  decision: (state) =>
    isUndecided(state) && state.options.some(({ proof, decision }) => proof === 'passed' && !decision),
  rerun: (state) => isUndecided(state) && state.completed !== null,
  lane: isUndecided,
  forensic: (state) => isOpen(state) && stoppedFor(state, [...UNREPRODUCED, 'question']),
  hypothesis: (state) => isUndecided(state) && isDiagnosed(state) && !state.forensic && isFreeFor(state, 'experiment'),
  addendum: isDiagnosed,
  unlock: (state) => isUndecided(state) && isDiagnosed(state),
  idea: (state) => isUndecided(state) && state.agent === 'on' && state.completed === 'propose',
  second_opinion: (state) =>
    isUndecided(state) && state.agent !== 'none' && state.jobs.length === 0 && stoppedFor(state, DEAD_ENDS),
};

/** What a person can do now. The interface offers exactly this, and `transition` does nothing else. */
export const offers = (state: Workflow) => ({
  actions: ACTIONS.filter((action) => OFFERED[action](state)),
  accepts: INPUTS.filter((input) => OFFERED[input](state)),
});
