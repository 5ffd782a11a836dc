import { infiniteQueryOptions, keepPreviousData, queryOptions } from '@tanstack/react-query';
import { call } from '@/lib/client/call';
import { api } from '@/lib/contracts/api';
import type { SearchKind } from '@/lib/domain/issues/search';

const HITS_IN_A_MENU = 8;
const A_PAGE = 25;

export const triageQueries = {
  labels: () => queryOptions({ queryKey: ['labels'], queryFn: () => call(api.listLabels, {}) }),
  views: () => queryOptions({ queryKey: ['views'], queryFn: () => call(api.listViews, {}) }),

  inbox: () => queryOptions({ queryKey: ['issues', 'inbox'], queryFn: () => call(api.getInbox, {}) }),
  unread: () => queryOptions({ queryKey: ['inbox', 'unread'], queryFn: () => call(api.countUnread, {}) }),
  preferences: () => queryOptions({ queryKey: ['preferences'], queryFn: () => call(api.getPreferences, {}) }),

  notifications: () =>
    infiniteQueryOptions({
      queryKey: ['issues', 'inbox', 'notifications'],
      queryFn: ({ pageParam: cursor, signal }) =>
        call(api.listNotifications, { query: { cursor, limit: A_PAGE } }, signal),
      initialPageParam: '',
      getNextPageParam: (page) => page.nextCursor,
    }),

  bestHits: (q: string, kind?: SearchKind) =>
    queryOptions({
      queryKey: ['search', 'best', q, kind],
      queryFn: ({ signal }) => call(api.search, { query: { q, kind, limit: HITS_IN_A_MENU } }, signal),
      enabled: q !== '',
    }),

  search: (q: string, kind?: SearchKind) =>
    infiniteQueryOptions({
      queryKey: ['search', 'all', q, kind],
      queryFn: ({ pageParam: cursor, signal }) =>
        call(api.search, { query: { q, kind, cursor, limit: A_PAGE } }, signal),
      initialPageParam: '',
      getNextPageParam: (page) => page.nextCursor,
      placeholderData: keepPreviousData,
      enabled: q !== '',
    }),
};
