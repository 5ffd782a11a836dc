import { bundleApi } from '@/lib/contracts/bundle-api';
import { getBundle } from '@/lib/server/integrations/bundles/get-bundle';
import { importRpIssue } from '@/lib/server/integrations/bundles/import-rp-issue';
import { routesOf } from '../http/route';
import { download } from './download';

export const bundleRoutes = routesOf(bundleApi, {
  getBundle: async ({ caller, params }) =>
    download(await getBundle(caller, params.id, params.optionId), 'application/json'),
  importRpIssue: ({ caller, params, body }) => importRpIssue(caller, params.id, body),
});
