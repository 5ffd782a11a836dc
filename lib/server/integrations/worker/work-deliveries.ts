import { db } from '@/lib/server/platform/db';
import { queue } from '@/lib/server/platform/queue';
import { repeat } from '@/lib/server/platform/repeat';
import { DELIVERIES, type Turn } from '../deliveries/queue-delivery';
import { attemptDelivery } from './attempt-delivery';

const DAY_MS = 86_400_000;
const KEPT_DAYS = 30;

/** The queue's own retries are only for a crash, or a database that is away. A service's failures have a back-off of their own. */
const AFTER_A_CRASH = { heartbeatSeconds: 30, retryLimit: 20, retryDelay: 5, retryBackoff: true, retryDelayMax: 600 };

/** One at a time for each integration, as GitHub asks, which also keeps a slow service from holding up the rest. */
const WORKERS = { localConcurrency: 3, groupConcurrency: 1, pollingIntervalSeconds: 0.5 };

/** A race passes over one delivery for each other worker, so this is enough for several copies of the app. */
const MAX_OVERTAKEN = 10;

/** Of workers that fetch at once, the one with a later delivery may win the integration's turn. It does the earlier ones first. */
async function attemptInOrder(given: Turn): Promise<void> {
  const own = await db().delivery.findUnique({ where: given, select: { integrationId: true } });
  if (!own) return;
  const overtaken = await db().delivery.findMany({
    where: { ...own, id: { lt: given.id }, state: 'pending', attempts: 0, dueAt: null },
    select: { id: true, turn: true },
    orderBy: { id: 'asc' },
    take: MAX_OVERTAKEN,
  });
  for (const turn of [...overtaken, given]) await attemptDelivery(turn);
}

function sweepLog() {
  const updatedAt = { lt: new Date(Date.now() - KEPT_DAYS * DAY_MS) };
  return db().delivery.deleteMany({ where: { updatedAt } });
}

/** Every copy of the app runs this; each delivery goes to one of them. */
export async function workDeliveries(): Promise<void> {
  const boss = await queue();
  await boss.createQueue(DELIVERIES, AFTER_A_CRASH);
  await boss.work<Turn>(DELIVERIES, WORKERS, async (jobs) => {
    for (const { data } of jobs) await attemptInOrder(data);
  });
  repeat('Removing old deliveries', DAY_MS / 24, sweepLog);
}
