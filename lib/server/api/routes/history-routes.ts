import { historyApi } from '@/lib/contracts/history-api';
import { listActionItems } from '@/lib/server/history/action-items/list-action-items';
import {
  addActionItem,
  changeActionItem,
  removeActionItem,
} from '@/lib/server/history/action-items/manage-action-items';
import { getReport, getReportDocument } from '@/lib/server/history/documents/get-report';
import { exportIncidents } from '@/lib/server/history/incidents/export-incidents';
import { getIncident, listIncidents } from '@/lib/server/history/incidents/list-incidents';
import { exportPostmortem } from '@/lib/server/history/postmortems/export-postmortem';
import { getPostmortem } from '@/lib/server/history/postmortems/get-postmortem';
import { publishPostmortem } from '@/lib/server/history/postmortems/publish-postmortem';
import { savePostmortem } from '@/lib/server/history/postmortems/save-postmortem';
import { startPostmortem } from '@/lib/server/history/postmortems/start-postmortem';
import { getSolution, listSolutions } from '@/lib/server/history/solutions/get-solution';
import { routesOf } from '../http/route';
import { download } from './download';
import { done } from './replies';

export const historyRoutes = routesOf(historyApi, {
  getReport: async ({ caller, params }) => download(await getReport(caller, params.id, params.kind), 'text/markdown'),
  getReportDocument: ({ caller, params }) => getReportDocument(caller, params.id, params.kind),

  listIncidents: ({ caller, query }) => listIncidents(caller, query),
  exportIncidents: ({ caller, query }) =>
    download({ name: 'incidents.csv', content: exportIncidents(caller, query) }, 'text/csv'),
  getIncident: ({ caller, params }) => getIncident(caller, params.id),

  getPostmortem: ({ caller, params }) => getPostmortem(caller, params.id),
  startPostmortem: ({ caller, params }) => startPostmortem(caller, params.id),
  savePostmortem: ({ caller, params, body }) => savePostmortem(caller, params.id, body.edits),
  publishPostmortem: ({ caller, params, body }) => publishPostmortem(caller, params.id, body.version),
  exportPostmortem: async ({ caller, params, query }) =>
    download(await exportPostmortem(caller, params.id, query.of), 'text/markdown'),

  listActionItems: ({ caller, query }) => listActionItems(caller, query),
  addActionItem: ({ caller, params, body }) => addActionItem(caller, params.id, body),
  changeActionItem: ({ caller, params, body }) => changeActionItem(caller, params.id, body),
  removeActionItem: ({ caller, params }) => done(removeActionItem(caller, params.id)),

  listSolutions: ({ caller, query }) => listSolutions(caller, query),
  getSolution: ({ caller, params }) => getSolution(caller, params.id),
});
