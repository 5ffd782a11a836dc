import { z } from 'zod';
import { SCOPES } from '@/lib/domain/identity/permissions';
import { ROLES } from '@/lib/domain/vocabulary';
import { MonthlyBudget } from './agent';
import { Id, line, Timestamp } from './primitives';

/** A browser names its tab's team in this header. Without it, a session is in the team that the cookie names. */
export const TEAM_HEADER = 'x-inquest-team';
export const TEAM_COOKIE = 'inquest-team';
/** Tells a layout which page it is rendered for. */
export const PAGE_HEADER = 'x-inquest-page';

export const Viewer = z.object({
  userId: Id.nullable().describe('Null for a token.'),
  name: z.string(),
  email: z.string().nullable(),
  role: z.enum(ROLES),
  team: z.object({ id: Id, name: z.string(), localRepositories: z.boolean() }),
});
export type Viewer = z.infer<typeof Viewer>;

export const TeamSettings = z.object({
  language: line(40)
    .regex(/^[\p{L}\p{M} ()-]+$/u, 'must be the name of a language')
    .describe('The language in which agents write.'),
  monthlyBudgetUsd: MonthlyBudget.nullable().describe('What all agents may cost in a calendar month (UTC).'),
});
export type TeamSettings = z.infer<typeof TeamSettings>;

export const Team = TeamSettings.extend({ spentThisMonthUsd: z.number() });
export type Team = z.infer<typeof Team>;

export const FirstAccount = z.object({
  token: z.string().describe('From the link that is printed at start.'),
  name: line(100),
  email: z.string().trim().toLowerCase().max(254).pipe(z.email('is not an email address')),
  password: z.string().min(8, 'needs at least 8 characters').max(200),
  teamName: line(100),
});
export type FirstAccount = z.infer<typeof FirstAccount>;

const Scopes = z.array(z.enum(SCOPES));

export const NewToken = z.object({
  name: line(100),
  kind: z.enum(['api', 'runner']),
  scopes: Scopes.min(1, 'must name at least one').optional().describe('Left out, it may do all that its maker may.'),
});
export type NewToken = z.infer<typeof NewToken>;

export const Token = NewToken.extend({
  id: Id,
  scopes: Scopes.nullable(),
  maker: z.string().nullable(),
  createdAt: Timestamp,
  lastUsedAt: Timestamp.nullable(),
});
export type Token = z.infer<typeof Token>;

/** One message of the live stream: something changed, and is worth fetching again. */
export const Change = z.object({
  topic: z.enum(['issue', 'log', 'project', 'runner', 'agent', 'inbox', 'view', 'member', 'integration']),
  id: Id,
});
export type Change = z.infer<typeof Change>;
