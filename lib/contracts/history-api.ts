/** The routes of what an issue leaves behind. */
import { z } from 'zod';
import { HYPOTHESIS_CATEGORIES } from '@/lib/domain/vocabulary';
import { create, get, patch, post, remove } from './endpoint';
import { ActionItem, ActionItemChange, ActionItemFilter, Incident, IncidentFilter, NewActionItem } from './incident';
import { Postmortem, POSTMORTEM_STATUSES, PostmortemSave, Publication } from './postmortem';
import { ById, page, PageQuery, Search } from './primitives';
import { REPORT_KINDS, ReportDocument } from './report-document';
import { Solution, SolutionSummary } from './solution';

export { REPORT_KINDS, type ReportKind } from './report-document';

const ByKind = ById.extend({ kind: z.enum(REPORT_KINDS) });

export const SolutionFilter = Search.extend({
  projectId: z.string().optional(),
  category: z.enum(HYPOTHESIS_CATEGORIES).optional(),
});
export type SolutionFilter = z.infer<typeof SolutionFilter>;

const reports = {
  getReport: get('read', '/api/v1/issues/{id}/reports/{kind}', 'A report, as Markdown', {
    params: ByKind,
    reply: 'text/markdown',
  }),
  getReportDocument: get('read', '/api/v1/issues/{id}/reports/{kind}/json', 'A report, as sections and facts', {
    params: ByKind,
    reply: ReportDocument,
  }),
};

const incidents = {
  listIncidents: get('read', '/api/v1/incidents', 'The incident history, newest first', {
    query: IncidentFilter.extend(PageQuery.shape),
    reply: page(Incident),
  }),
  exportIncidents: get('read', '/api/v1/incidents.csv', 'Every incident that matches, as CSV', {
    query: IncidentFilter,
    reply: 'text/csv',
  }),
  getIncident: get('read', '/api/v1/incidents/{id}', 'Read an incident', { reply: Incident }),
};

const postmortems = {
  getPostmortem: get('read', '/api/v1/incidents/{id}/postmortem', 'Read a postmortem', { reply: Postmortem }),
  startPostmortem: post(
    'investigate',
    '/api/v1/incidents/{id}/postmortem',
    'Start a postmortem from the record, unless there is one',
    { reply: Postmortem },
  ),
  savePostmortem: patch(
    'investigate',
    '/api/v1/incidents/{id}/postmortem',
    'Save sections, merged with what others have saved',
    { body: PostmortemSave, reply: Postmortem },
  ),
  publishPostmortem: post('investigate', '/api/v1/incidents/{id}/postmortem/publish', 'Publish the newest version', {
    body: Publication,
    reply: Postmortem,
  }),
  exportPostmortem: get(
    'read',
    '/api/v1/incidents/{id}/postmortem/markdown',
    'A postmortem with its action items, as Markdown',
    {
      query: z.object({ of: z.enum(POSTMORTEM_STATUSES).default('draft').describe('`draft` is the newest version.') }),
      reply: 'text/markdown',
    },
  ),
};

const actionItems = {
  listActionItems: get('read', '/api/v1/action-items', 'Action items, the earliest due first', {
    query: ActionItemFilter.extend(PageQuery.shape),
    reply: page(ActionItem),
  }),
  addActionItem: create('investigate', '/api/v1/issues/{id}/action-items', 'Add an action item', {
    body: NewActionItem,
    reply: ActionItem,
  }),
  changeActionItem: patch('investigate', '/api/v1/action-items/{id}', 'Edit, complete or reopen an action item', {
    body: ActionItemChange,
    reply: ActionItem,
  }),
  removeActionItem: remove('investigate', '/api/v1/action-items/{id}', 'Remove an action item'),
};

const solutions = {
  listSolutions: get('read', '/api/v1/solutions', 'The library of solutions, newest first', {
    query: SolutionFilter.extend(PageQuery.shape),
    reply: page(SolutionSummary),
  }),
  getSolution: get('read', '/api/v1/solutions/{id}', 'Read a solution', { reply: Solution }),
};

export const historyApi = { ...reports, ...incidents, ...postmortems, ...actionItems, ...solutions };
