import { z } from 'zod';
import { HYPOTHESIS_CATEGORIES } from '@/lib/domain/vocabulary';
import { get } from './endpoint';
import { component, Id } from './primitives';

const Count = z.number().int();
const Seconds = z.number().nullable();

const Times = z
  .object({
    reproduce: Seconds,
    cause: Seconds,
    fix: Seconds,
    waiting: Seconds.describe('The part of the time to a fix in which no job was queued or running.'),
  })
  .describe('Medians, in seconds from the filing. Null where no issue has come that far.');

const Share = z.object({ count: Count, of: Count });

export const Insights = component('Insights', {
  filed: Count,
  times: Times,
  shares: z.object({
    reproduced: Share.describe('Of those on which it was tried.'),
    fixedFirstTime: Share.describe('Of those fixed: no option failed or was turned down before.'),
    regressed: Share.describe('Of those that were ever fixed or resolved.'),
  }),
  unit: z.enum(['day', 'week', 'month']),
  periods: z
    .array(z.object({ start: z.iso.date(), filed: Count, fixed: Count, times: Times, costUsd: z.number() }))
    .describe('Oldest first, in UTC. An issue counts where it was filed, and a cost where it was spent.'),
  causes: z.array(z.object({ category: z.enum(HYPOTHESIS_CATEGORIES), count: Count })),
  files: z.array(z.object({ project: z.string(), file: z.string(), count: Count })),
  agents: z.array(z.object({ name: z.string(), runs: Count, costUsd: z.number() })),
});
export type Insights = z.infer<typeof Insights>;

export const InsightsQuery = z.object({
  days: z.coerce.number().int().min(1).max(730).default(30),
  projectId: Id.optional(),
});
export type InsightsQuery = z.infer<typeof InsightsQuery>;

export const insightsApi = {
  getInsights: get('read', '/api/v1/insights', 'Times, shares, causes and cost, for the issues of the last days', {
    query: InsightsQuery,
    reply: Insights,
  }),
};
