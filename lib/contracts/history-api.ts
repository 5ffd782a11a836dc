/** The routes of what an issue leaves behind. */
import { z } from 'zod';
import { HYPOTHESIS_CATEGORIES } from '@/lib/domain/vocabulary';
import { read, type Endpoint } from './endpoint';
import { ActionItem, ActionItemChange, ActionItemFilter, Incident, IncidentFilter, NewActionItem } from './incident';
import { Postmortem, POSTMORTEM_STATUSES, PostmortemSave, Publication } from './postmortem';
import { ById, Done, page, PageQuery, Search } from './primitives';
import { REPORT_KINDS, ReportDocument } from './report-document';
import { Solution, SolutionSummary } from './solution';

export { REPORT_KINDS, type ReportKind } from './report-document';

const write = { method: 'POST', permission: 'investigate', params: ById } as const;
const ByKind = ById.extend({ kind: z.enum(REPORT_KINDS) });

export const SolutionFilter = Search.extend({
  projectId: z.string().optional(),
  category: z.enum(HYPOTHESIS_CATEGORIES).optional(),
});
export type SolutionFilter = z.infer<typeof SolutionFilter>;

const reports = {
  getReport: {
    ...read,
    path: '/api/v1/issues/{id}/reports/{kind}',
    summary: 'A report, as Markdown',
    params: ByKind,
    reply: 'text/markdown',
  },
  getReportDocument: {
    ...read,
    path: '/api/v1/issues/{id}/reports/{kind}/json',
    summary: 'A report, as sections and facts',
    params: ByKind,
    reply: ReportDocument,
  },
} as const satisfies Record<string, Endpoint>;

const incidents = {
  listIncidents: {
    ...read,
    path: '/api/v1/incidents',
    summary: 'The incident history, newest first',
    query: IncidentFilter.extend(PageQuery.shape),
    reply: page(Incident),
  },
  exportIncidents: {
    ...read,
    path: '/api/v1/incidents.csv',
    summary: 'Every incident that matches, as CSV',
    query: IncidentFilter,
    reply: 'text/csv',
  },
  getIncident: { ...read, path: '/api/v1/incidents/{id}', summary: 'Read an incident', params: ById, reply: Incident },
} as const satisfies Record<string, Endpoint>;

const postmortem = { path: '/api/v1/incidents/{id}/postmortem', params: ById, reply: Postmortem } as const;

const postmortems = {
  getPostmortem: { ...read, ...postmortem, summary: 'Read a postmortem' },
  startPostmortem: { ...write, ...postmortem, summary: 'Start a postmortem from the record, unless there is one' },
  savePostmortem: {
    ...write,
    ...postmortem,
    method: 'PATCH',
    summary: 'Save sections, merged with what others have saved',
    body: PostmortemSave,
  },
  publishPostmortem: {
    ...write,
    ...postmortem,
    path: '/api/v1/incidents/{id}/postmortem/publish',
    summary: 'Publish the newest version',
    body: Publication,
  },
  exportPostmortem: {
    ...read,
    path: '/api/v1/incidents/{id}/postmortem/markdown',
    summary: 'A postmortem with its action items, as Markdown',
    params: ById,
    query: z.object({ of: z.enum(POSTMORTEM_STATUSES).default('draft').describe('`draft` is the newest version.') }),
    reply: 'text/markdown',
  },
} as const satisfies Record<string, Endpoint>;

const actionItems = {
  listActionItems: {
    ...read,
    path: '/api/v1/action-items',
    summary: 'Action items, the earliest due first',
    query: ActionItemFilter.extend(PageQuery.shape),
    reply: page(ActionItem),
  },
  addActionItem: {
    ...write,
    path: '/api/v1/issues/{id}/action-items',
    summary: 'Add an action item',
    body: NewActionItem,
    status: 201,
    reply: ActionItem,
  },
  changeActionItem: {
    ...write,
    method: 'PATCH',
    path: '/api/v1/action-items/{id}',
    summary: 'Edit, complete or reopen an action item',
    body: ActionItemChange,
    reply: ActionItem,
  },
  removeActionItem: {
    ...write,
    method: 'DELETE',
    path: '/api/v1/action-items/{id}',
    summary: 'Remove an action item',
    reply: Done,
  },
} as const satisfies Record<string, Endpoint>;

const solutions = {
  listSolutions: {
    ...read,
    path: '/api/v1/solutions',
    summary: 'The library of solutions, newest first',
    query: SolutionFilter.extend(PageQuery.shape),
    reply: page(SolutionSummary),
  },
  getSolution: { ...read, path: '/api/v1/solutions/{id}', summary: 'Read a solution', params: ById, reply: Solution },
} as const satisfies Record<string, Endpoint>;

export const historyApi = { ...reports, ...incidents, ...postmortems, ...actionItems, ...solutions };
