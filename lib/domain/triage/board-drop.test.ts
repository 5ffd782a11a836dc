import fc from 'fast-check';
import { expect, it } from 'vitest';
import { blocked, found, gone, issueIn, proposed, proved, ran } from '@/test/support/workflow';
import { COLUMN_OF, COLUMNS } from './board';
import { LANES } from '../vocabulary';
import { DROP_ACTIONS, dropOnColumn } from './board-drop';
import { transition } from '../workflow/transition';

const SUCCESS = {
  reproduce: ran('reproduced'),
  diagnose: found(),
  propose: proposed('fix'),
  prove: proved('passed'),
  ship: { type: 'shipped' },
};

const eventsOf = ({ jobs }) => [
  ...jobs.flatMap(({ id, phase }) =>
    [...Array(12).fill(SUCCESS[phase] ?? blocked), blocked].map((ending) => ({ type: 'job_ended', jobId: id, ending })),
  ),
  ...DROP_ACTIONS.map((type) => ({ type, reason: 'Because.' })),
  gone('default'),
  ...Array(4).fill({ type: 'approved', optionId: 'fix' }),
  { type: 'asked', question: 'Which?' },
  { type: 'corrected', gateProblem: 'Too vague.' },
];

it('allows a drop exactly where a move without a form leads, and says why not elsewhere', () => {
  const seen = new Set();
  const walks = fc.tuple(fc.constantFrom(...LANES), fc.array(fc.nat(), { minLength: 20, maxLength: 30 }));
  fc.assert(
    fc.property(walks, ([lane, picks]) => {
      const issue = issueIn(lane, { start: false });
      for (const pick of picks) {
        const { state } = issue;
        const outcomes = DROP_ACTIONS.map((action) => ({
          action,
          status: transition(state, { type: action, reason: '' }).state?.status,
        }));
        for (const column of COLUMNS.filter((other) => other !== COLUMN_OF[state.status])) {
          const drop = dropOnColumn(state, column, 'maintainer');
          // Stopping the work is not what anyone means by a drop on any other column.
          const ways = outcomes.filter(
            ({ action, status }) =>
              COLUMN_OF[status] === column &&
              (action === 'reopen' ||
                (action === 'cancel' ? 'person' : action.match(/start|retry/) ? 'progress' : column) === column),
          );
          if (drop.action) seen.add(`${drop.action} to ${column}`);
          if (ways.length > 0) expect(ways).toContainEqual(drop);
          else expect(drop.refusal).toMatch(/^[A-Z].*\.$/);
        }
        const accepted = eventsOf(state).filter((event) => !transition(state, event).refusal);
        issue.send(accepted[pick % accepted.length]);
      }
    }),
    { seed: 6, numRuns: 150 },
  );
  expect([...seen].sort()).toEqual([
    ...['cancel to person', 'close to closed', 'defer to deferred'],
    ...['approval', 'fixed', 'person', 'progress', 'triage'].map((column) => `reopen to ${column}`),
    ...['retry to progress', 'start to progress'],
  ]);
});

it('leaves the intake gate to maintainers, and all moves to those who investigate', () => {
  const issue = issueIn('standard', { gateProblem: 'Too vague.' });
  for (const gateProblem of ['Still.', 'Still.']) issue.send({ type: 'corrected', gateProblem });
  expect(['maintainer', 'member', 'viewer'].map((role) => dropOnColumn(issue.state, 'progress', role))).toEqual([
    { action: 'start', status: 'investigating' },
    { refusal: 'Only a maintainer may let a report past the intake gate.' },
    { refusal: 'A viewer may not move issues.' },
  ]);
});
