/** What has been loaded of a board, and how a change finds its place in that. */
import type { Card, Counts } from '@/lib/contracts/board';
import { ORDERS, type SortKeys, type Sort } from '@/lib/domain/triage/board';
import type { Status } from '@/lib/domain/vocabulary';
import type { CardListPlan } from './use-board-url';

export interface CardList extends CardListPlan {
  cards: Card[];
  /** Unless all is loaded: the cursor of the next page, and the last place before it. */
  more: { cursor: string; after: SortKeys } | null;
}

export interface BoardData {
  /** Differs for each filter and order. */
  name: string;
  sort: Sort;
  lists: CardList[];
  counts: Counts['counts'];
}

export const totalOf = ({ counts }: BoardData, statuses: readonly Status[]) =>
  statuses.reduce((sum, status) => sum + counts[status], 0);

export function withPage(
  list: CardList,
  { items, nextCursor }: { items: Card[]; nextCursor: string | null },
): CardList {
  const after = items.at(-1);
  return {
    ...list,
    cards: [...list.cards.filter(({ id }) => !items.some((item) => item.id === id)), ...items],
    more: nextCursor && after ? { cursor: nextCursor, after } : null,
  };
}

/** Takes out the issues that have changed, and puts in those of them that belong in a loaded stretch. */
export function withChanges(data: BoardData, ids: string[], { cards, counts }: Counts): BoardData {
  const order = ORDERS[data.sort];
  const lists = data.lists.map((list) => {
    const arriving = cards.filter(
      (card) => list.statuses.includes(card.status) && (!list.more || order(card, list.more.after) <= 0),
    );
    return { ...list, cards: [...list.cards.filter(({ id }) => !ids.includes(id)), ...arriving].sort(order) };
  });
  return { ...data, lists, counts };
}

/** The board as it will be once the changes under way are stored. */
export function withGuesses(data: BoardData, guess: (card: Card) => Card): BoardData {
  const counts = { ...data.counts };
  const cards = new Map<string, Card>();
  for (const card of data.lists.flatMap((list) => list.cards)) {
    const guessed = guess(card);
    if (guessed === card || cards.has(card.id)) continue;
    counts[card.status]--;
    counts[guessed.status]++;
    cards.set(card.id, guessed);
  }
  return cards.size > 0 ? withChanges(data, [...cards.keys()], { cards: [...cards.values()], counts }) : data;
}
