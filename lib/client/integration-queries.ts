import { infiniteQueryOptions, queryOptions } from '@tanstack/react-query';
import { api } from '@/lib/contracts/api';
import { call } from './call';

export const integrationQueries = {
  all: () => queryOptions({ queryKey: ['integrations'], queryFn: () => call(api.listIntegrations, {}) }),

  deliveries: (id: string) =>
    infiniteQueryOptions({
      queryKey: ['integrations', id, 'deliveries'],
      queryFn: ({ pageParam, signal }) =>
        call(api.listDeliveries, { params: { id }, query: { cursor: pageParam } }, signal),
      initialPageParam: '',
      getNextPageParam: (page) => page.nextCursor,
    }),
};
