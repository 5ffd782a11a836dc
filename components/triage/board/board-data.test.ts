import { expect, it } from 'vitest';
import { withChanges, withGuesses, withPage } from './board-data';

const card = (id, status = 'triage') => ({ id, status });
const list = (status, items, nextCursor = null) => withPage({ statuses: [status], cards: [] }, { items, nextCursor });
const idsOf = ({ lists }) => lists.map(({ cards }) => cards.map(({ id }) => id).join(''));

const BOARD = {
  sort: 'newest',
  counts: { triage: 9, deferred: 1 },
  lists: [list('triage', [card('8'), card('5')], 'next'), list('deferred', [card('6', 'deferred')])],
};

it('places a changed card only within what is loaded, and drops one that no longer passes the filter', () => {
  const cards = [card('7'), card('2'), card('1', 'deferred')];
  expect(idsOf(withChanges(BOARD, ['7', '2', '1', '8'], { cards, counts: {} }))).toEqual(['75', '61']);
});

it('counts a guessed move once, also when the server’s answer is there already', () => {
  const defer = (shown) => (shown.id === '8' ? { ...shown, status: 'deferred' } : shown);
  const guessed = withGuesses(BOARD, defer);
  expect([idsOf(guessed), guessed.counts]).toEqual([['5', '86'], { triage: 8, deferred: 2 }]);
  expect(withGuesses(guessed, defer)).toEqual(guessed);
});
