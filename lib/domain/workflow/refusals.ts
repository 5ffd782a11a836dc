import type { Action } from '../vocabulary';
import { isApprovable, isBeingRevised } from './agent-tasks';
import { tooLargeForLane } from './lanes';
import { isUndecided, mayReproduce, OFFERED, reprovable, type Input } from './available-actions';
import { heldAtGate, phasesDone } from './state';
import type { OptionState, PersonEvent, Workflow } from './types';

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

const GONE = 'This issue has no such option. It may have been replaced.';

function unprovenOrDecided(option: OptionState | undefined): string | null {
  if (!option) return GONE;
  if (option.proof === 'pending' || option.interruption) return 'The proof of this option has not finished.';
  if (option.proof === 'failed') return 'The proof of this option failed.';
  return option.decision && `This option was ${option.decision === 'rejected' ? 'rejected' : 'sent back'}.`;
}

function obstacleTo(state: Workflow, option: OptionState): string | null {
  if (isBeingRevised(state, option)) return 'This option will be replaced if its revision passes. Wait for that proof.';
  if (option.review === 'blocked') return 'The review of this option found a serious security flaw.';
  if (option.fullSuite === 'failed') return 'This option passed the smoke tests, but fails the full suite.';
  const tooLarge = tooLargeForLane(state, option);
  if (tooLarge) return `${tooLarge} Change to the standard lane first.`;
  return isUndecided(state) && !isApprovable(state, option) ? 'The review of this option has not finished.' : null;
}

/** Why the workflow does not take this event now, or null. */
export function refusalOf(state: Workflow, event: PersonEvent): string | null {
  const unless = (offer: Action | Input, verb: string) =>
    OFFERED[offer](state) ? null : `This issue ${SITUATIONS[state.status]}, so you cannot ${verb} now.`;
  const option = 'optionId' in event ? state.options.find(({ id }) => id === event.optionId) : undefined;

  switch (event.type) {
    case 'filed':
      return null;
    case 'corrected':
    case 'edited':
      return unless('report', 'change its report');
    case 'reconfigured': {
      const open = reprovable(state).map(({ id }) => id);
      return event.optionIds.every((id) => open.includes(id)) ? null : 'These options cannot be proven again now.';
    }
    case 'retry':
      // Corrected settings retry a proof by themselves, and whoever then asks for it too has done nothing wrong.
      return state.jobs.some(({ phase }) => phase === 'prove') ? null : unless('retry', 'retry it');
    case 'asked':
      return unless('question', 'ask its reporter');
    case 'answered':
      return OFFERED.answer(state) ? null : 'This issue has no open question.';
    case 'rerun':
      if (phasesDone(event.from) > phasesDone(state.completed) + 1) return 'The phase before that one is not done.';
      return unless(event.from === 'reproduce' && !heldAtGate(state) ? 'reproducer' : 'rerun', 'rerun it');
    case 'lane':
      if (event.lane === state.lane) return `This issue is in the ${state.lane} lane already.`;
      if (
        event.lane === 'diagnose' &&
        (state.completed === 'propose' || state.jobs.some(({ phase }) => phase === 'propose'))
      ) {
        return 'The diagnose lane ends at the diagnosis, and this issue is past it.';
      }
      return unless('lane', 'change its lane');
    case 'forensic':
      return OFFERED.forensic(state) ? null : 'Forensic mode is for a bug that could not be reproduced.';
    case 'job_requested':
      if (state.jobs.some(({ phase }) => phase === event.phase)) return 'A runner is still at work on the last one.';
      if (event.phase === 'fetch') return unless('branch', 'offer a branch');
      if (state.forensic || state.completed === null) return 'An experiment needs a reproducer.';
      return unless('hypothesis', 'add a hypothesis');
    case 'option_added':
      if (isUndecided(state) && !mayReproduce(state)) {
        return 'A patch cannot be proven until the bug is reproduced. Supply a reproducer first.';
      }
      if (event.replaces && !state.options.some(({ id }) => id === event.replaces)) return GONE;
      return unless('patch', 'add a patch');
    case 'idea':
      return state.agent === 'on'
        ? unless('idea', 'have a fix written')
        : 'No agent works on this issue. Supply your idea as a patch.';
    case 'decided':
      return unprovenOrDecided(option) ?? unless('decision', 'turn an option down');
    case 'person_reviewed':
      if (option && option.review !== 'none') return 'This option has a review, or one is on its way.';
      return unprovenOrDecided(option) ?? unless('decision', 'review an option');
    case 'unlocked':
      return unless('unlock', 'unlock its scope');
    case 'waived':
    case 'finding_waived':
      return option ? unless('patch', 'waive a block') : GONE;
    case 'second_opinion':
      return unless('second_opinion', 'ask for a second opinion');
    case 'extend_budget':
      return unless('extend_budget', 'extend its budget');
    case 'dismiss_agent':
      return unless('dismiss_agent', 'dismiss its agent');
    case 'approved':
      return unprovenOrDecided(option) ?? (option && obstacleTo(state, option)) ?? unless('approval', 'approve a fix');
    default:
      return unless(event.type, `${event.type} it`);
  }
}
