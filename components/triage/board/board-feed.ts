import { keepPreviousData, queryOptions, type QueryClient } from '@tanstack/react-query';
import { call } from '@/lib/client/call';
import { api } from '@/lib/contracts/api';
import { withChanges, withPage, type BoardData, type CardList } from './board-data';
import type { BoardPlan, CardListPlan } from './use-board-url';

const A_PAGE = 50;
const LARGEST_PAGE = 200;
/** So many ids keep an address well below what servers and proxies take. */
const IDS_A_FETCH = 100;
/** A busy runner reports many changes a second; this pause turns each burst into one fetch. */
const PAUSE_MS = 250;

const fetchPage = ({ filter, sort }: BoardPlan, list: CardList, limit: number, signal?: AbortSignal) =>
  call(
    api.listCards,
    { query: { ...filter, sort, limit, status: list.statuses.join(), cursor: list.more?.cursor } },
    signal,
  );

/** A list is loaded again as deep as it was, so that nobody loses their place. */
async function fetchList(
  plan: BoardPlan,
  listPlan: CardListPlan,
  depth: number,
  signal: AbortSignal,
): Promise<CardList> {
  let list: CardList = { ...listPlan, cards: [], more: null };
  do {
    const limit = Math.min(LARGEST_PAGE, Math.max(A_PAGE, depth - list.cards.length));
    list = withPage(list, await fetchPage(plan, list, limit, signal));
  } while (list.more && list.cards.length < depth);
  return list;
}

/** Its key is not under `issues`: a change to one issue is fetched alone, by the feed. */
export const boardQuery = (plan: BoardPlan) =>
  queryOptions({
    queryKey: ['board', plan],
    placeholderData: keepPreviousData,
    queryFn: async ({ client, queryKey, signal }): Promise<BoardData> => {
      const before = client.getQueryData<BoardData>(queryKey);
      const depthOf = (index: number) => before?.lists[index]?.cards.length ?? 0;
      const [{ counts }, lists] = await Promise.all([
        call(api.countCards, { query: plan.filter }, signal),
        Promise.all(plan.lists.map((list, index) => fetchList(plan, list, depthOf(index), signal))),
      ]);
      return { name: JSON.stringify(plan), sort: plan.sort, lists, counts };
    },
  });

/** Adds pages and changes to a loaded board. They take turns, so that an older answer never covers a newer one. */
export function createFeed(client: QueryClient, plan: BoardPlan) {
  const { queryKey } = boardQuery(plan);
  const changed = new Set<string>();
  let turn: Promise<unknown> = Promise.resolve();
  let draining = false;

  function inTurn(work: () => Promise<void>): Promise<unknown> {
    turn = turn
      .then(() => client.refetchQueries({ queryKey, fetchStatus: 'fetching' }, { cancelRefetch: false }))
      .then(work)
      // What was missed is made up for by loading it all again, which also shows an error that lasts.
      .catch(() => client.invalidateQueries({ queryKey }));
    return turn;
  }

  const refresh = (ids: string[]) =>
    inTurn(async () => {
      for (let from = 0; from < ids.length; from += IDS_A_FETCH) {
        const some = ids.slice(from, from + IDS_A_FETCH);
        const reply = await call(api.countCards, { query: { ...plan.filter, ids: some.join() } });
        client.setQueryData(queryKey, (data) => data && withChanges(data, some, reply));
      }
    });

  async function hear(id: string) {
    changed.add(id);
    if (draining) return;
    draining = true;
    while (changed.size > 0) {
      const ids = [...changed];
      changed.clear();
      await refresh(ids);
      await new Promise((resume) => setTimeout(resume, PAUSE_MS));
    }
    draining = false;
  }

  /** Asking twice for the same page fetches it once. */
  const loadMore = ({ id, more }: CardList) =>
    inTurn(async () => {
      const isIt = (list: CardList) => list.id === id && list.more !== null && list.more.cursor === more?.cursor;
      const list = client.getQueryData(queryKey)?.lists.find(isIt);
      if (!list) return;
      const page = await fetchPage(plan, list, A_PAGE);
      client.setQueryData(
        queryKey,
        (data) => data && { ...data, lists: data.lists.map((other) => (isIt(other) ? withPage(other, page) : other)) },
      );
    });

  return { refresh, hear, loadMore };
}
