import { ACTIONS, type Action, type StopReason } from '../vocabulary';
import { isApprovable } from './errands';
import { heldAtGate, phasesDone, stoppedFor } from './state';
import type { PersonEvent, Workflow } from './types';

export const INPUTS = ['report', 'reproducer', 'answer', 'patch', 'approval', 'rerun', 'second_opinion'] as const;
export type Input = (typeof INPUTS)[number];

const PAUSES: StopReason[] = ['gate_escalated', 'checkpoint', 'diagnosed', 'stalled'];
const AGENT_HALTS: StopReason[] = ['agent_failed', 'budget'];
const DEAD_ENDS: StopReason[] = ['no_reproducer', 'stalled', 'no_fix', 'architectural', 'security', 'agent_failed'];
const SETBACKS: StopReason[] = ['no_reproducer', 'not_reproduced', 'broken_reproducer', 'job_failed', 'cancelled'];

/** Once a fix is on its way to the repository, nothing may change under it. */
const isOpen = ({ status }: Workflow) => !['fixing', 'fixed', 'resolved', 'deferred', 'closed'].includes(status);
const isUndecided = (state: Workflow) => isOpen(state) && state.approval === null;
const mayReproduce = (state: Workflow) => state.completed !== null || state.stop === null;

const OFFERED: Record<Action | Input, (state: Workflow) => boolean> = {
  start: (state) => state.status === 'triage' || (isOpen(state) && stoppedFor(state, PAUSES)),
  retry: (state) => isOpen(state) && stoppedFor(state, [...SETBACKS, ...AGENT_HALTS]),
  cancel: (state) => isOpen(state) && (state.jobs.length > 0 || state.approval !== null),
  defer: isOpen,
  close: (state) => state.status !== 'fixing' && state.status !== 'closed',
  reopen: ({ status }) => status === 'deferred' || status === 'closed',
  extend_budget: (state) => isOpen(state) && stoppedFor(state, ['budget']),
  dismiss_agent: (state) => isOpen(state) && stoppedFor(state, AGENT_HALTS),
  report: isUndecided,
  reproducer: isUndecided,
  answer: (state) => isOpen(state) && stoppedFor(state, ['question']),
  patch: (state) => isUndecided(state) && mayReproduce(state),
  approval: ({ status }) => status === 'awaiting_approval',
  rerun: (state) => isUndecided(state) && state.completed !== null,
  second_opinion: (state) =>
    isUndecided(state) && state.agent !== 'none' && state.jobs.length === 0 && stoppedFor(state, DEAD_ENDS),
};

/** What a person can do now. The interface offers exactly this, and `transition` refuses the rest. */
export const offers = (state: Workflow) => ({
  actions: ACTIONS.filter((action) => OFFERED[action](state)),
  accepts: INPUTS.filter((input) => OFFERED[input](state)),
});

const SITUATIONS: Record<Workflow['status'], string> = {
  triage: 'waits in triage',
  needs_info: 'waits for its reporter',
  investigating: 'is being investigated',
  needs_human: 'waits for a person',
  awaiting_approval: 'awaits approval',
  fixing: 'has an approved fix on its way',
  fixed: 'is fixed',
  resolved: 'is resolved',
  deferred: 'is deferred',
  closed: 'is closed',
};

/** Why the workflow does not take this event now, or null. */
export function refusalOf(state: Workflow, event: PersonEvent): string | null {
  const unless = (offer: Action | Input, deed: string) =>
    OFFERED[offer](state) ? null : `This issue ${SITUATIONS[state.status]}, so you cannot ${deed} now.`;

  switch (event.type) {
    case 'filed':
      return null;
    case 'corrected':
      return unless('report', 'change its report');
    case 'answered':
      return OFFERED.answer(state) ? null : 'This issue has no open question.';
    case 'rerun':
      if (phasesDone(event.from) > phasesDone(state.completed) + 1) return 'The phase before that one is not done.';
      return unless(event.from === 'reproduce' && !heldAtGate(state) ? 'reproducer' : 'rerun', 'rerun it');
    case 'option_added':
      if (isUndecided(state) && !mayReproduce(state)) {
        return 'A patch cannot be proven until the bug is reproduced. Supply a reproducer first.';
      }
      return unless('patch', 'add a patch');
    case 'waived':
    case 'finding_waived':
      return unless('patch', 'waive a block');
    case 'second_opinion':
      return unless('second_opinion', 'ask for a second opinion');
    case 'extend_budget':
      return unless('extend_budget', 'extend its budget');
    case 'dismiss_agent':
      return unless('dismiss_agent', 'dismiss its agent');
    case 'approved': {
      const option = state.options.find(({ id }) => id === event.optionId);
      if (!option) return 'This issue has no such option. It may have been replaced.';
      if (option.proof === 'pending') return 'The proof of this option has not finished.';
      if (option.proof === 'failed') return 'The proof of this option failed.';
      if (option.review === 'blocked') return 'The review of this option found a serious security flaw.';
      if (isUndecided(state) && !isApprovable(state, option)) return 'The review of this option has not finished.';
      return unless('approval', 'approve a fix');
    }
    default:
      return unless(event.type, `${event.type} it`);
  }
}
