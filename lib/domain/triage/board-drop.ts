import { COLUMN_OF, COLUMN_TITLES, type Column } from './board';
import { can } from '../identity/permissions';
import type { Role, Status } from '../vocabulary';
import { nextStep } from '../workflow/next-step';
import { stoppedFor } from '../workflow/state';
import { transition } from '../workflow/transition';
import type { Workflow } from '../workflow/types';

export const DROP_ACTIONS = ['start', 'retry', 'reopen', 'cancel', 'defer', 'close'] as const;
export type DropAction = (typeof DROP_ACTIONS)[number];

export type Drop = { action: DropAction; status: Status } | { refusal: string };

/** What a drop on each column can mean. Approving and resetting are never meant: they take a look at the issue. */
const MEANINGS: Record<Column, DropAction[]> = {
  triage: ['reopen'],
  progress: ['start', 'retry', 'reopen'],
  person: ['cancel', 'reopen'],
  approval: ['reopen'],
  fixed: ['reopen'],
  deferred: ['defer'],
  closed: ['close'],
};

const ENTRY_RULES: Partial<Record<Column, string>> = {
  triage: 'Only a reset takes an issue back to triage. It is on the issue’s page.',
  person: 'An issue comes here when its work stops, and this one has no work to stop.',
  approval: 'An issue awaits approval once a fix has passed its proof.',
  fixed: 'An issue is fixed once a proven fix has been approved and pushed.',
};

/** What dropping an issue on a column does, by asking `transition`, or why it cannot be done. */
export function dropOnColumn(state: Workflow, column: Column, role: Role | 'runner'): Drop {
  if (!can(role, 'investigate')) return { refusal: `A ${role} may not move issues.` };
  if (COLUMN_OF[state.status] === column) return { refusal: 'It is here already.' };
  let refusal = ENTRY_RULES[column];
  for (const action of MEANINGS[column]) {
    const result = transition(state, { type: action, reason: '' });
    if ('refusal' in result) {
      if (action === 'defer' || action === 'close') refusal = result.refusal;
      continue;
    }
    const { status } = result.state;
    if (COLUMN_OF[status] !== column)
      return { refusal: `That would take it to “${COLUMN_TITLES[COLUMN_OF[status]]}”.` };
    const passesGate = action === 'start' && stoppedFor(state, ['gate_escalated']);
    return passesGate && !can(role, 'overrule')
      ? { refusal: 'Only a maintainer may let a report past the intake gate.' }
      : { action, status };
  }
  const { waitingFor, headline } = nextStep(state);
  return {
    refusal: refusal ?? (waitingFor === 'nobody' ? 'Its work is done.' : `Another step comes first: ${headline}.`),
  };
}
