import { createHmac } from 'node:crypto';
import { setting } from '../platform/environment';

/** Whoever knows it can only have a runner check the project's branch. */
export const hookSecret = (id: string) =>
  createHmac('sha256', setting('INQUEST_SECRET')).update(`push hook ${id}`).digest('hex').slice(0, 32);

export const hookPathOf = (id: string) => `/api/v1/hooks/push/${id}/${hookSecret(id)}`;
