/** What the history's pages read. All of it follows from issues, so the keys start as those of issues do. */
import { infiniteQueryOptions, keepPreviousData, queryOptions } from '@tanstack/react-query';
import { call } from '@/lib/client/call';
import { api } from '@/lib/contracts/api';
import type { ReportKind, SolutionFilter } from '@/lib/contracts/history-api';
import type { ActionItemFilter, IncidentFilter } from '@/lib/contracts/incident';

const ROWS_A_PAGE = 25;
const MAX_PAGE_SIZE = 200;

export interface PageOf<Item> {
  items: Item[];
  nextCursor: string | null;
}

const paged = <Item>(
  key: unknown[],
  read: (page: { cursor: string; limit: number }, signal: AbortSignal) => Promise<PageOf<Item>>,
) =>
  infiniteQueryOptions({
    queryKey: ['issues', ...key],
    queryFn: ({ pageParam, signal }) => read({ cursor: pageParam, limit: ROWS_A_PAGE }, signal),
    initialPageParam: '',
    getNextPageParam: (page) => page.nextCursor,
    placeholderData: keepPreviousData,
  });

export const historyQueries = {
  incidents: (filter: IncidentFilter) =>
    paged(['incidents', filter], (page, signal) => call(api.listIncidents, { query: { ...filter, ...page } }, signal)),

  incident: (id: string) =>
    queryOptions({ queryKey: ['issues', 'incident', id], queryFn: () => call(api.getIncident, { params: { id } }) }),

  postmortem: (id: string) =>
    queryOptions({
      queryKey: ['issues', 'postmortem', id],
      queryFn: () => call(api.getPostmortem, { params: { id } }),
    }),

  report: (id: string, kind: ReportKind) =>
    queryOptions({
      queryKey: ['issue', id, 'report', kind],
      queryFn: () => call(api.getReportDocument, { params: { id, kind } }),
    }),

  actionItems: (filter: ActionItemFilter) =>
    paged(['action-items', filter], (page, signal) =>
      call(api.listActionItems, { query: { ...filter, ...page } }, signal),
    ),

  actionItemsOf: (issueId: string) =>
    queryOptions({
      queryKey: ['issue', issueId, 'action-items'],
      queryFn: () => call(api.listActionItems, { query: { issueId, state: 'all', limit: MAX_PAGE_SIZE } }),
    }),

  solutions: (filter: SolutionFilter) =>
    paged(['solutions', filter], (page, signal) => call(api.listSolutions, { query: { ...filter, ...page } }, signal)),

  solution: (id: string) =>
    queryOptions({ queryKey: ['issues', 'solution', id], queryFn: () => call(api.getSolution, { params: { id } }) }),
};
