import { ApiError } from '@/lib/contracts/errors';
import type { Caller } from '@/lib/server/identity/caller';
import { db, found } from '@/lib/server/platform/db';
import { pageQuery, toPage, type PageRequest } from '@/lib/server/platform/paging';
import { queueAgain } from '../deliveries/queue-delivery';
import { deliveryParts, viewDelivery } from '../deliveries/view-delivery';
import { findIntegration } from './get-integration';

export async function listDeliveries(caller: Caller, integrationId: string, request: PageRequest) {
  await findIntegration(caller, integrationId);
  const { after, window } = pageQuery(request);
  const rows = await db().delivery.findMany({ ...window, where: { integrationId, ...after }, include: deliveryParts });
  return toPage(rows, request, viewDelivery);
}

export async function retryDelivery(caller: Caller, integrationId: string, id: string) {
  const integration = await findIntegration(caller, integrationId);
  return db().$transaction(async (tx) => {
    const load = async () =>
      found(await tx.delivery.findUnique({ where: { id, integrationId }, include: deliveryParts }), 'delivery');
    const delivery = await load();
    if (!integration.enabled) throw new ApiError('conflict', 'Switch the integration on first.');
    if (!(await queueAgain(tx, integration, delivery)))
      throw new ApiError('conflict', 'This delivery is done, under way, or has nothing to try again.');
    return viewDelivery(await load());
  });
}
