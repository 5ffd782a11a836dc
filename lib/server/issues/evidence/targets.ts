/** Which target a look is for, and what the last one saw there. */
import type { Reading, Target } from '@/lib/domain/vocabulary';
import type { Tx } from '@/lib/server/platform/db';
import type { Issue, Job } from '@/lib/server/generated/client';

export interface Look {
  head: string | null;
  reading: Reading | null;
  /** Why the reproducer could not be run. */
  problem: string | null;
}

export const inputFor = (target: Target) => ({ target });

export const targetOf = ({ input }: Pick<Job, 'input'>): Target =>
  (input as { target?: Target } | null)?.target ?? 'default';

export function lastLook(issue: Pick<Issue, 'watchedOn' | 'watchReading' | 'productionCheck'>, target: Target): Look {
  if (target === 'default') return { head: issue.watchedOn, reading: issue.watchReading, problem: null };
  return (issue.productionCheck as Look | null) ?? { head: null, reading: null, problem: null };
}

/** In SQL, so that a look at an issue does not count as a change to it. */
export const noteProductionLook = (tx: Tx, issueId: string, look: Look) =>
  tx.$executeRaw`UPDATE "Issue" SET "productionCheck" = ${JSON.stringify(look)}::jsonb WHERE id = ${issueId}::uuid`;
