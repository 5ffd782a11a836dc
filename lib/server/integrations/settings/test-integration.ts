import { randomUUID } from 'node:crypto';
import type { Delivery } from '@/lib/contracts/integration';
import { isForge } from '@/lib/domain/integrations/kinds';
import type { Caller } from '@/lib/server/identity/caller';
import { announce } from '@/lib/server/platform/bus';
import { db } from '@/lib/server/platform/db';
import type { Integration } from '../../generated/client';
import { deliveryParts, viewDelivery } from '../deliveries/view-delivery';
import { connectForge } from '../forges/connect';
import { ServiceFailure } from '../http/failure';
import { postMessage } from '../outbound/post-message';
import { secretOf } from '../secrets';
import { findIntegration } from './get-integration';

const hasHeard = async ({ id }: Integration) => {
  const where = { integrationId: id, inbound: true };
  const last = await db().delivery.findFirst({ where, orderBy: { id: 'desc' } });
  return last !== null && last.state !== 'refused';
};

async function testForge(integration: Integration): Promise<string> {
  const { mayPush } = await connectForge(integration).readRepository();
  if (!mayPush) throw new ServiceFailure(`The token reads ${integration.name}, but its account may not push to it.`);
  const hooks = (await hasHeard(integration))
    ? 'Its webhooks arrive.'
    : 'No webhook has arrived with the right secret.';
  return `The token reads ${integration.name}, and its account may push. ${hooks}`;
}

/** Inquest never calls Sentry, so all that can be shown is that Sentry's last call was signed rightly. */
async function testSentry(integration: Integration): Promise<string> {
  secretOf(integration.sealedSecret, 'client secret');
  if (await hasHeard(integration)) return 'Sentry’s last request arrived with the right signature.';
  throw new ServiceFailure(
    'Nothing has arrived with the right signature. In Sentry, send a test notification from the alert rule, then test again.',
  );
}

function probe(integration: Integration, { name }: Caller): Promise<string> {
  if (isForge(integration.kind)) return testForge(integration);
  if (integration.kind === 'sentry') return testSentry(integration);
  const data = { headline: 'A test from Inquest', detail: `${name} asked for it.`, issue: null };
  return postMessage(integration, randomUUID(), { type: 'test', timestamp: new Date().toISOString(), data });
}

/** Someone is waiting for the result, so it is made at once and never repeated. */
export async function testIntegration(caller: Caller, id: string): Promise<Delivery> {
  const outcome = await probe(await findIntegration(caller, id), caller).then(
    (detail) => ({ state: 'done' as const, detail }),
    (error: unknown) => {
      if (error instanceof ServiceFailure) return { state: 'failed' as const, detail: error.message };
      throw error;
    },
  );
  const data = { integrationId: id, key: randomUUID(), inbound: false, subject: 'Test', attempts: 1, ...outcome };
  const row = await db().delivery.create({ data, include: deliveryParts });
  await announce(db(), caller.teamId, { topic: 'integration', id });
  return viewDelivery(row);
}
