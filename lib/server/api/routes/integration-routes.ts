import { integrationApi } from '@/lib/contracts/integration-api';
import { fileFromUrl } from '@/lib/server/integrations/inbound/file-from-url';
import { receiveHook } from '@/lib/server/integrations/inbound/receive-hook';
import { getPatch } from '@/lib/server/integrations/outbound/get-patch';
import { openPullRequests } from '@/lib/server/integrations/outbound/request-pulls';
import { listDeliveries, retryDelivery } from '@/lib/server/integrations/settings/delivery-log';
import { listIntegrations } from '@/lib/server/integrations/settings/get-integration';
import {
  changeIntegration,
  createIntegration,
  removeIntegration,
  renewSecret,
  switchIntegration,
} from '@/lib/server/integrations/settings/manage-integrations';
import { testIntegration } from '@/lib/server/integrations/settings/test-integration';
import { setAccess } from '@/lib/server/projects/set-access';
import { routesOf } from '../http/route';
import { download } from './download';
import { done, listed } from './replies';

export const integrationRoutes = routesOf(integrationApi, {
  listIntegrations: ({ caller }) => listed(listIntegrations(caller)),
  createIntegration: ({ caller, body }) => createIntegration(caller, body),
  changeIntegration: ({ caller, params, body }) => changeIntegration(caller, params.id, body),
  switchIntegration: ({ caller, params, body }) => switchIntegration(caller, params.id, body.enabled),
  removeIntegration: ({ caller, params }) => done(removeIntegration(caller, params.id)),
  renewIntegrationSecret: ({ caller, params }) => renewSecret(caller, params.id),
  testIntegration: ({ caller, params }) => testIntegration(caller, params.id),
  listDeliveries: ({ caller, params, query }) => listDeliveries(caller, params.id, query),
  retryDelivery: ({ caller, params }) => retryDelivery(caller, params.id, params.deliveryId),
  receiveHook: ({ params, bytes, headers }) => done(receiveHook(params.id, bytes, headers)),
  fileFromUrl: ({ caller, body }) => fileFromUrl(caller, body),
  openPullRequests: ({ caller, params }) => openPullRequests(caller, params.id),
  getPatch: async ({ caller, params }) => download(await getPatch(caller, params.id), 'text/x-diff'),
  setRepositoryAccess: ({ caller, params, body }) => setAccess(caller, params.id, body),
});
