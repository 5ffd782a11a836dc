import { queryOptions } from '@tanstack/react-query';
import { call } from '@/lib/client/call';
import { read, readPages } from '@/lib/client/read';
import { api } from '@/lib/contracts/api';
import type { SearchKind } from '@/lib/domain/issues/search';

const HITS_IN_A_MENU = 8;
const A_PAGE = 25;

export const triageQueries = {
  labels: () => read(['labels'], api.listLabels, {}),
  views: () => read(['views'], api.listViews, {}),
  inbox: () => read(['issues', 'inbox'], api.getInbox, {}),
  unread: () => read(['inbox', 'unread'], api.countUnread, {}),
  preferences: () => read(['preferences'], api.getPreferences, {}),
  notifications: () =>
    readPages(['issues', 'inbox', 'notifications'], api.listNotifications, { query: { limit: A_PAGE } }),

  bestHits: (q: string, kind?: SearchKind) =>
    queryOptions({
      queryKey: ['search', 'best', q, kind],
      queryFn: ({ signal }) => call(api.search, { query: { q, kind, limit: HITS_IN_A_MENU } }, signal),
      enabled: q !== '',
    }),

  search: (q: string, kind?: SearchKind) => ({
    ...readPages(['search', 'all', q, kind], api.search, { query: { q, kind, limit: A_PAGE } }),
    enabled: q !== '',
  }),
};
