import type { Integration } from '@/lib/contracts/integration';
import { integrationApi } from '@/lib/contracts/integration-api';
import { isForge } from '@/lib/domain/integrations/kinds';
import type { Caller } from '@/lib/server/identity/caller';
import { db, found, type Tx } from '@/lib/server/platform/db';
import { linkTo } from '@/lib/server/platform/environment';
import { pick } from '@/lib/server/platform/pick';
import type { Prisma } from '../../generated/client';
import { deliveryParts, viewDelivery } from '../deliveries/view-delivery';

const include = {
  project: { select: { id: true, name: true } },
  deliveries: { where: { state: { not: 'ignored' } }, orderBy: { id: 'desc' }, take: 1, include: deliveryParts },
} satisfies Prisma.IntegrationInclude;

function view(row: Prisma.IntegrationGetPayload<{ include: typeof include }>): Integration {
  const hookUrl = linkTo(integrationApi.receiveHook.path.replace('{id}', row.id));
  return {
    ...pick(row, 'id', 'kind', 'name', 'project', 'baseUrl', 'repository', 'label', 'topics', 'enabled', 'problem'),
    hookUrl: isForge(row.kind) || row.kind === 'sentry' ? hookUrl : null,
    hasSecret: row.sealedSecret !== null,
    lastDelivery: row.deliveries.map(viewDelivery)[0] ?? null,
  };
}

export const findIntegration = async ({ teamId }: Caller, id: string, tx: Tx = db()) =>
  found(await tx.integration.findUnique({ where: { id, teamId } }), 'integration');

export const getIntegration = async ({ teamId }: Caller, id: string) =>
  view(found(await db().integration.findUnique({ where: { id, teamId }, include }), 'integration'));

export const listIntegrations = async ({ teamId }: Caller) =>
  (await db().integration.findMany({ where: { teamId }, include, orderBy: { id: 'asc' } })).map(view);
