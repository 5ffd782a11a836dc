import type { Delivery } from '@/lib/contracts/integration';
import { pick } from '@/lib/server/platform/pick';
import type { Prisma } from '../../generated/client';
import { isRetryable } from './queue-delivery';

export const deliveryParts = { issue: { select: { id: true, key: true } } } satisfies Prisma.DeliveryInclude;

export const viewDelivery = (row: Prisma.DeliveryGetPayload<{ include: typeof deliveryParts }>): Delivery => ({
  ...pick(row, 'id', 'subject', 'state', 'detail', 'attempts', 'issue'),
  direction: row.inbound ? 'in' : 'out',
  nextAttemptAt: row.dueAt?.toISOString() ?? null,
  retryable: isRetryable(row),
  at: row.updatedAt.toISOString(),
});
