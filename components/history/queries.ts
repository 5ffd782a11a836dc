/** What the history's pages read. All of it follows from issues, so the keys start as those of issues do. */
import { read, readPages } from '@/lib/client/read';
import { api } from '@/lib/contracts/api';
import type { ReportKind, SolutionFilter } from '@/lib/contracts/history-api';
import type { ActionItemFilter, IncidentFilter } from '@/lib/contracts/incident';

const ROWS_A_PAGE = 25;
const MAX_PAGE_SIZE = 200;

const page = <Filter>(filter: Filter) => ({ query: { ...filter, limit: ROWS_A_PAGE } });

export const historyQueries = {
  incidents: (filter: IncidentFilter) => readPages(['issues', 'incidents', filter], api.listIncidents, page(filter)),
  incident: (id: string) => read(['issues', 'incident', id], api.getIncident, { params: { id } }),
  postmortem: (id: string) => read(['issues', 'postmortem', id], api.getPostmortem, { params: { id } }),
  report: (id: string, kind: ReportKind) =>
    read(['issue', id, 'report', kind], api.getReportDocument, { params: { id, kind } }),
  actionItems: (filter: ActionItemFilter) =>
    readPages(['issues', 'action-items', filter], api.listActionItems, page(filter)),
  actionItemsOf: (issueId: string) =>
    read(['issue', issueId, 'action-items'], api.listActionItems, {
      query: { issueId, state: 'all', limit: MAX_PAGE_SIZE },
    }),
  solutions: (filter: SolutionFilter) => readPages(['issues', 'solutions', filter], api.listSolutions, page(filter)),
  solution: (id: string) => read(['issues', 'solution', id], api.getSolution, { params: { id } }),
};
