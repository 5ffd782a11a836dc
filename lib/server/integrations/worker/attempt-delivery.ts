import { ApiError } from '@/lib/contracts/errors';
import { isForge } from '@/lib/domain/integrations/kinds';
import type { Delivery, Integration } from '@/lib/server/generated/client';
import { db, type Tx } from '@/lib/server/platform/db';
import { logFailure } from '@/lib/server/platform/log';
import { announceDelivery, queueTurn, type Turn } from '../deliveries/queue-delivery';
import { ServiceFailure } from '../http/failure';
import { callsService, performTask } from './perform-task';

/** Seconds before each further attempt, about a day in all: enough for an outage overnight, and then a person should look. */
const BACK_OFF = [5, 30, 120, 600, 1800, 3600, 3 * 3600, 6 * 3600, 12 * 3600];

type Ending = Pick<Delivery, 'state' | 'detail'> & Partial<Pick<Delivery, 'issueId' | 'dueAt' | 'attempts'>>;

const inSeconds = (seconds: number) => new Date(Date.now() + seconds * 1000);

/** Ends this turn, unless another worker has. */
function endTurn(integration: Integration, { id, turn }: Delivery, conclude: (tx: Tx) => Promise<Ending> | Ending) {
  return db().$transaction(async (tx) => {
    const { count } = await tx.delivery.updateMany({ where: { id, turn }, data: { turn: turn + 1 } });
    if (count === 0) return;
    const row = await tx.delivery.update({ where: { id }, data: await conclude(tx) });
    if (row.state === 'pending') await queueTurn(tx, row);
    await announceDelivery(tx, integration, row.issueId);
  });
}

function asFailure(error: unknown): ServiceFailure {
  if (error instanceof ServiceFailure) return error;
  if (error instanceof ApiError) return new ServiceFailure(error.message);
  logFailure('A delivery failed', error);
  return new ServiceFailure('Something went wrong on the server. Its log has the cause.', { transient: true });
}

async function afterFailure(
  tx: Tx,
  { id, kind }: Integration,
  { attempts }: Delivery,
  failure: ServiceFailure,
): Promise<Ending> {
  const { message: detail, facts } = failure;
  const change = (data: Partial<Integration>) => tx.integration.update({ where: { id }, data });
  // From a forge, 410 speaks of one issue, not of the forge.
  if (facts.status === 410 && !isForge(kind)) {
    await change({ enabled: false, problem: `Its address is gone for good: ${detail}` });
    return { state: 'failed', detail };
  }
  if (facts.waitSeconds) await change({ pausedUntil: inSeconds(facts.waitSeconds) });
  const backOff = BACK_OFF[attempts - 1];
  if (!facts.transient || !backOff) return { state: 'failed', detail };
  // A limit that keeps coming back is given more room than it asks for.
  const seconds = facts.waitSeconds ? Math.max(facts.waitSeconds, BACK_OFF[attempts - 2] ?? 0) : backOff;
  return { state: 'pending', detail, dueAt: inSeconds(seconds * (1 + Math.random() / 10)) };
}

/** After a crash the queue hands the same turn out again, so every task must be harmless to repeat. */
export async function attemptDelivery({ id, turn }: Turn): Promise<void> {
  const [claimed] = await db().delivery.updateManyAndReturn({
    where: { id, turn },
    data: { dueAt: null, attempts: { increment: 1 } },
    include: { integration: true },
  });
  if (!claimed) return;
  const { integration, ...delivery } = claimed;
  const { enabled, pausedUntil } = integration;
  const untried = { attempts: delivery.attempts - 1 };
  if (!enabled)
    return endTurn(integration, delivery, () => ({
      ...untried,
      state: 'failed',
      detail: 'The integration is switched off.',
    }));
  if (pausedUntil && pausedUntil > new Date() && callsService(delivery)) {
    const detail = 'The service has asked for a pause.';
    return endTurn(integration, delivery, () => ({ ...untried, state: 'pending', detail, dueAt: pausedUntil }));
  }
  try {
    await endTurn(integration, delivery, await performTask(integration, delivery));
  } catch (error) {
    await endTurn(integration, delivery, (tx) => afterFailure(tx, integration, delivery, asFailure(error)));
  }
}
