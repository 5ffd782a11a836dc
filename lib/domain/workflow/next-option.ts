/** When a revision replaces an option, and when the next candidate is searched for. */
import { isApprovable } from './agent-tasks';
import { failuresAllowed } from './lanes';
import { hasFailed, stoppedFor, withoutOption } from './state';
import type { OptionState, Workflow } from './types';

/** After its first search for a fix, the built-in investigator is asked for its next candidate at most this often. */
export const FURTHER_SEARCHES = 2;

/** An agent revises what was found wanting. A person may revise a sound option, so theirs must clear every hurdle. */
const hasSucceeded = (state: Workflow, revision: OptionState) =>
  revision.author === 'person'
    ? isApprovable(state, revision) && ['none', 'passed'].includes(revision.fullSuite)
    : revision.proof === 'passed';

/** Drops each option whose revision has succeeded. A rejection stays on the issue, whatever follows it. */
export const withoutRevised = (state: Workflow): Workflow =>
  state.options
    .filter(({ decision }) => decision !== 'rejected')
    .filter(({ id }) => state.options.some((revision) => revision.replaces === id && hasSucceeded(state, revision)))
    .reduce((next, { id }) => withoutOption(next, id), state);

/** It is of no use to offer this patch again. */
export const isRuledOut = (option: OptionState) =>
  option.decision !== null || hasFailed(option) || option.fullSuite === 'failed';

/** Every option has come to nothing, and the built-in investigator may have another. */
export function wantsNextCandidate(state: Workflow): boolean {
  const { completed, searchesLeft, stop, options } = state;
  if (completed !== 'propose' || searchesLeft === 0 || (stop && !stoppedFor(state, ['no_fix']))) return false;
  // Whoever sent it back wants that fix revised, and no other.
  if (options.at(-1)?.decision === 'sent_back') return false;
  return options.every(isRuledOut) && options.filter(hasFailed).length < failuresAllowed(state);
}
