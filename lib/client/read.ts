/** Queries that each read one route. */
import { infiniteQueryOptions, keepPreviousData, queryOptions, type QueryKey } from '@tanstack/react-query';
import type { Arguments, Endpoint, Reply } from '@/lib/contracts/endpoint';
import { call } from './call';

export const read = <E extends Endpoint>(queryKey: QueryKey, endpoint: E, args: Arguments<E>) =>
  queryOptions({ queryKey, queryFn: () => call(endpoint, args) });

/** For arguments that follow a person's choices: the last reply stays on screen, and an outdated request is dropped. */
export const readLatest = <E extends Endpoint>(queryKey: QueryKey, endpoint: E, args: Arguments<E>) =>
  queryOptions({ queryKey, queryFn: ({ signal }) => call(endpoint, args, signal), placeholderData: keepPreviousData });

export interface PageOf<Item> {
  items: Item[];
  nextCursor: string | null;
}

/** Like `readLatest`, for a list that is continued from a cursor. */
export const readPages = <E extends Endpoint>(
  queryKey: QueryKey,
  endpoint: E,
  args: Arguments<E> & { query: object },
) =>
  infiniteQueryOptions({
    queryKey,
    queryFn: ({ pageParam: cursor, signal }) => call(endpoint, { ...args, query: { ...args.query, cursor } }, signal),
    initialPageParam: '',
    getNextPageParam: (page: Reply<E>) => (page as PageOf<unknown>).nextCursor,
    placeholderData: keepPreviousData,
  });
