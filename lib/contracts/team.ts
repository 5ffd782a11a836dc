import { z } from 'zod';
import { ROLES, SANDBOXES } from '@/lib/domain/vocabulary';
import { Id, line, Timestamp } from './primitives';

export const Viewer = z.object({
  name: z.string(),
  email: z.string().nullable(),
  role: z.enum(ROLES),
  team: z.object({ id: Id, name: z.string(), localRepositories: z.boolean() }),
});
export type Viewer = z.infer<typeof Viewer>;

export const FirstAccount = z.object({
  token: z.string().describe('From the link that is printed at start.'),
  name: line(100),
  email: z.string().trim().toLowerCase().max(254).pipe(z.email('is not an email address')),
  password: z.string().min(8, 'needs at least 8 characters').max(200),
  teamName: line(100),
});
export type FirstAccount = z.infer<typeof FirstAccount>;

export const NewToken = z.object({ name: line(100), kind: z.enum(['api', 'runner']) });
export type NewToken = z.infer<typeof NewToken>;

export const Token = NewToken.extend({ id: Id, createdAt: Timestamp, lastUsedAt: Timestamp.nullable() });
export type Token = z.infer<typeof Token>;

export const Runner = z.object({
  id: Id,
  name: z.string(),
  version: z.string(),
  sandbox: z.enum(SANDBOXES),
  online: z.boolean(),
  lastSeenAt: Timestamp,
});
export type Runner = z.infer<typeof Runner>;

/** One message of the live stream: something changed, and is worth fetching again. */
export const Change = z.object({ topic: z.enum(['issue', 'log', 'project', 'runner']), id: Id });
export type Change = z.infer<typeof Change>;
