/** The routes of what an issue leaves behind. */
import { z } from 'zod';
import type { Endpoint } from './endpoint';
import { Incident } from './incident';
import { ById, page, PageQuery, Search } from './primitives';

export const REPORT_KINDS = ['debug', 'investigation', 'incident', 'pull-request', 'trail'] as const;
export type ReportKind = (typeof REPORT_KINDS)[number];

const read = { method: 'GET', permission: 'read' } as const;

export const historyApi = {
  getReport: {
    ...read,
    path: '/api/v1/issues/{id}/reports/{kind}',
    summary: 'A report, as Markdown',
    params: ById.extend({ kind: z.enum(REPORT_KINDS) }),
    reply: 'text/markdown',
  },
  listIncidents: {
    ...read,
    path: '/api/v1/incidents',
    summary: 'The incident history, newest first',
    query: Search.extend(PageQuery.shape),
    reply: page(Incident),
  },
} as const satisfies Record<string, Endpoint>;
