/** What has been loaded of a board, and how a change finds its place in that. */
import type { Card, Counts } from '@/lib/contracts/board';
import { ORDERS, type SortKeys, type Sort } from '@/lib/domain/triage/board';
import type { Status } from '@/lib/domain/vocabulary';
import type { LanePlan } from './use-board-url';

export interface Lane extends LanePlan {
  cards: Card[];
  /** Unless all is loaded: the cursor of the next page, and the last place before it. */
  more: { cursor: string; after: SortKeys } | null;
}

export interface BoardData {
  /** Differs for each filter and order. */
  name: string;
  sort: Sort;
  lanes: Lane[];
  counts: Counts['counts'];
}

export const totalOf = ({ counts }: BoardData, statuses: readonly Status[]) =>
  statuses.reduce((sum, status) => sum + counts[status], 0);

export function withPage(lane: Lane, { items, nextCursor }: { items: Card[]; nextCursor: string | null }): Lane {
  const after = items.at(-1);
  return {
    ...lane,
    cards: [...lane.cards.filter(({ id }) => !items.some((item) => item.id === id)), ...items],
    more: nextCursor && after ? { cursor: nextCursor, after } : null,
  };
}

/** Takes out the issues that have changed, and puts in those of them that belong in a loaded stretch. */
export function withChanges(data: BoardData, ids: string[], { cards, counts }: Counts): BoardData {
  const order = ORDERS[data.sort];
  const lanes = data.lanes.map((lane) => {
    const arriving = cards.filter(
      (card) => lane.statuses.includes(card.status) && (!lane.more || order(card, lane.more.after) <= 0),
    );
    return { ...lane, cards: [...lane.cards.filter(({ id }) => !ids.includes(id)), ...arriving].sort(order) };
  });
  return { ...data, lanes, counts };
}

/** The board as it will be once the changes under way are stored. */
export function withGuesses(data: BoardData, guess: (card: Card) => Card): BoardData {
  const counts = { ...data.counts };
  const cards = new Map<string, Card>();
  for (const card of data.lanes.flatMap((lane) => lane.cards)) {
    const guessed = guess(card);
    if (guessed === card || cards.has(card.id)) continue;
    counts[card.status]--;
    counts[guessed.status]++;
    cards.set(card.id, guessed);
  }
  return cards.size > 0 ? withChanges(data, [...cards.keys()], { cards: [...cards.values()], counts }) : data;
}
