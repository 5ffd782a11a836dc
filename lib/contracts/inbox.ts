import { z } from 'zod';
import { NOTIFICATION_KINDS } from '@/lib/domain/triage/inbox';
import { Card } from './board';
import { Id, Timestamp } from './primitives';

const Kind = z.enum(NOTIFICATION_KINDS);

export const Waiting = z.object({ id: Id, card: Card, text: z.string(), at: Timestamp });
export type Waiting = z.infer<typeof Waiting>;

export const Inbox = z.object({
  groups: z.array(z.object({ kind: Kind, count: z.number().int(), items: z.array(Waiting) })),
});
export type Inbox = z.infer<typeof Inbox>;

export const Notification = z.object({
  id: Id,
  kind: Kind,
  headline: z.string(),
  detail: z.string(),
  card: Card,
  read: z.boolean(),
  createdAt: Timestamp,
});
export type Notification = z.infer<typeof Notification>;

export const Reading = z.union([
  z.object({ ids: z.array(Id).max(200) }),
  z.object({ issueId: Id }),
  z.object({ all: z.literal(true) }),
]);
export type Reading = z.infer<typeof Reading>;

export const Preference = z.object({ kind: Kind, inApp: z.boolean(), email: z.boolean() });
export type Preference = z.infer<typeof Preference>;

export const Preferences = z.object({
  items: z.array(Preference),
  mail: z.boolean().describe('Whether this server can send email.'),
});
export type Preferences = z.infer<typeof Preferences>;
