/** What the pages of accounts, members and runners read. */
import { infiniteQueryOptions, keepPreviousData, queryOptions } from '@tanstack/react-query';
import { api } from '@/lib/contracts/api';
import type { AuditArea } from '@/lib/contracts/team-people';
import { call } from './call';

/** A runner that falls silent sends no change, and that may be why a job waits. */
const QUEUE_CHECK_MS = 15_000;

export const teamQueries = {
  viewer: () => queryOptions({ queryKey: ['viewer'], queryFn: () => call(api.getViewer, {}) }),
  account: () => queryOptions({ queryKey: ['account'], queryFn: () => call(api.getAccount, {}) }),
  signInOptions: () => queryOptions({ queryKey: ['sign-in'], queryFn: () => call(api.getSignInOptions, {}) }),
  members: () => queryOptions({ queryKey: ['members'], queryFn: () => call(api.listMembers, {}) }),
  invitations: () => queryOptions({ queryKey: ['members', 'invited'], queryFn: () => call(api.listInvitations, {}) }),
  server: () => queryOptions({ queryKey: ['server'], queryFn: () => call(api.getServer, {}) }),
  labels: () =>
    queryOptions({ queryKey: ['projects', 'runner-labels'], queryFn: () => call(api.listRequiredLabels, {}) }),

  queue: () =>
    queryOptions({
      queryKey: ['runners', 'queue'],
      queryFn: () => call(api.getQueue, {}),
      refetchInterval: QUEUE_CHECK_MS,
    }),

  audit: (area: AuditArea | undefined) =>
    infiniteQueryOptions({
      queryKey: ['audit', area],
      queryFn: ({ pageParam, signal }) => call(api.listAudit, { query: { area, cursor: pageParam } }, signal),
      initialPageParam: '',
      getNextPageParam: (page) => page.nextCursor,
      placeholderData: keepPreviousData,
    }),
};
