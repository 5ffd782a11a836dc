/** How a service's webhooks are checked and read. */
import { createHmac } from 'node:crypto';
import { sameSecret } from '@/lib/server/platform/crypto';
import type { Task } from '../deliveries/task';

export type HookEvent = {
  subject: string;
  /** What tells it from other events, if the service can send one event in different bytes. */
  key?: string;
} & ({ task: Task } | { ignored: string });

export interface Subscription {
  repository: string | null;
  label: string | null;
  /** The project's branch, where it is known. */
  branch: string | null;
  productionRef?: string | null;
}

export interface Hook {
  isAuthentic(bytes: Uint8Array, headers: Headers, secret: string): boolean;
  /** Throws a ZodError if the payload lacks what its event should have. */
  read(payload: unknown, headers: Headers, subscription: Subscription): HookEvent;
}

export const isSigned = (bytes: Uint8Array, secret: string, signature: string | null, prefix = '') =>
  sameSecret(signature ?? '', prefix + createHmac('sha256', secret).update(bytes).digest('hex'));

export const isSameName = (a: string, b: string | null) => a.toLowerCase() === b?.toLowerCase();

export const unwanted = (event: string): HookEvent => ({
  subject: `Event “${event.slice(0, 60)}”`,
  ignored: 'Inquest has no use for this event.',
});
