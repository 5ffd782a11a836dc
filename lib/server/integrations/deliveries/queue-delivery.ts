import { fromPrisma } from 'pg-boss';
import { announce } from '@/lib/server/platform/bus';
import type { Tx } from '@/lib/server/platform/db';
import { queue } from '@/lib/server/platform/queue';
import type { Delivery, Integration, Prisma } from '../../generated/client';
import type { Task } from './task';

export const DELIVERIES = 'deliveries';

export interface Turn {
  id: string;
  turn: number;
}

type Owner = Pick<Integration, 'id' | 'teamId'>;

export type NewDelivery = Pick<Delivery, 'key' | 'inbound' | 'subject'> & { issueId?: string } & (
    { task: Task } | { state: 'ignored' | 'refused'; detail: string }
  );

/** Once `tx` commits, and not before its `dueAt`. */
export async function queueTurn(tx: Tx, { id, turn, dueAt, integrationId }: Delivery): Promise<void> {
  const options = { db: fromPrisma(tx), group: { id: integrationId }, ...(dueAt && { startAfter: dueAt }) };
  await (await queue()).send(DELIVERIES, { id, turn } satisfies Turn, options);
}

/** Logs a delivery and queues its task. Null, and nothing changes, if the integration has one with that key. */
export async function queueDelivery(tx: Tx, integration: Owner, delivery: NewDelivery): Promise<Delivery | null> {
  const task = 'task' in delivery ? (delivery.task as unknown as Prisma.InputJsonObject) : undefined;
  const [row] = await tx.delivery.createManyAndReturn({
    data: { ...delivery, task, integrationId: integration.id },
    skipDuplicates: true,
  });
  if (!row) return null;
  if (task) await queueTurn(tx, row);
  await announce(tx, integration.teamId, { topic: 'integration', id: integration.id });
  return row;
}

/** Not one that is being worked on: two attempts at once could each find nothing on the forge, and each add it. */
export const isRetryable = ({ task, state, dueAt }: Delivery) =>
  task !== null && (state === 'failed' || state === 'ignored' || dueAt !== null);

/** Starts a delivery afresh, if it can be. Says whether it did. */
export async function queueAgain(tx: Tx, integration: Owner, delivery: Delivery): Promise<boolean> {
  if (!isRetryable(delivery)) return false;
  const { id, turn, state, dueAt, issueId } = delivery;
  const [row] = await tx.delivery.updateManyAndReturn({
    where: { id, turn, state, dueAt },
    data: { state: 'pending', detail: null, dueAt: null, attempts: 0, turn: turn + 1 },
  });
  if (!row) return false;
  await queueTurn(tx, row);
  await announceDelivery(tx, integration, issueId);
  return true;
}

export async function announceDelivery(tx: Tx, { id, teamId }: Owner, issueId: string | null): Promise<void> {
  await announce(tx, teamId, { topic: 'integration', id });
  if (issueId) await announce(tx, teamId, { topic: 'issue', id: issueId });
}
