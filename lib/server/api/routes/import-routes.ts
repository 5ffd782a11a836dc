import { importApi } from '@/lib/contracts/import-api';
import { getBundle } from '@/lib/server/integrations/bundles/get-bundle';
import { importRpIssue } from '@/lib/server/integrations/bundles/import-rp-issue';
import { importBacklog } from '@/lib/server/integrations/imports/import-backlog';
import { importCiResults } from '@/lib/server/integrations/imports/import-ci-results';
import { previewBacklog } from '@/lib/server/integrations/imports/plan-backlog';
import { getAttachedImage, viewAttachment } from '@/lib/server/issues/evidence/get-attachment';
import { routesOf } from '../http/route';
import { serveMcp } from '../mcp/serve-mcp';
import { download } from './download';

export const importRoutes = routesOf(importApi, {
  importCiResults: ({ caller, query, bytes }) => importCiResults(caller, query, bytes),
  previewBacklog: ({ caller, query, bytes }) => previewBacklog(caller, query, bytes),
  importBacklog: ({ caller, query, bytes }) => importBacklog(caller, query, bytes),

  getBundle: async ({ caller, params }) =>
    download(await getBundle(caller, params.id, params.optionId), 'application/json'),
  importRpIssue: ({ caller, params, body }) => importRpIssue(caller, params.id, body),
  viewAttachment: ({ caller, params }) => viewAttachment(caller, params.id),
  getAttachedImage: async ({ caller, params }) => {
    const { content, type } = await getAttachedImage(caller, params.id);
    return new Response(content, { headers: { 'content-type': type, 'cache-control': 'no-store' } });
  },

  mcp: ({ caller, headers, bytes, disconnected }) => serveMcp({ caller, disconnected }, headers, bytes),
});
