import type { Delivery } from '@/lib/contracts/integration';
import type { Prisma } from '../../generated/client';
import { isRetryable } from './queue-delivery';

export const deliveryParts = { issue: { select: { id: true, key: true } } } satisfies Prisma.DeliveryInclude;

export const viewDelivery = (row: Prisma.DeliveryGetPayload<{ include: typeof deliveryParts }>): Delivery => ({
  id: row.id,
  direction: row.inbound ? 'in' : 'out',
  subject: row.subject,
  state: row.state,
  detail: row.detail,
  attempts: row.attempts,
  nextAttemptAt: row.dueAt?.toISOString() ?? null,
  retryable: isRetryable(row),
  issue: row.issue,
  at: row.updatedAt.toISOString(),
});
