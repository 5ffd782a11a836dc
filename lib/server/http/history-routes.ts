import { historyApi } from '@/lib/contracts/history-api';
import { listIncidents } from '../incidents/list-incidents';
import { getReport } from '../reports/get-report';
import { download } from './download';
import { routesOf } from './route';

export const historyRoutes = routesOf(historyApi, {
  getReport: async ({ caller, params }) => download(await getReport(caller, params.id, params.kind), 'text/markdown'),
  listIncidents: ({ caller, query }) => listIncidents(caller, query),
});
