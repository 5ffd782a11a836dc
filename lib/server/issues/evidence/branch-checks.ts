/** Which target (the default branch or production) a job checks, and what the last check saw there. */
import type { Reading, Target } from '@/lib/domain/vocabulary';
import type { Issue, Job } from '@/lib/server/generated/client';
import type { Tx } from '@/lib/server/platform/db';

export interface BranchCheck {
  head: string | null;
  reading: Reading | null;
  /** Why the reproducer could not be run. */
  problem: string | null;
}

export const inputFor = (target: Target) => ({ target });

export const targetOf = ({ input }: Pick<Job, 'input'>): Target =>
  (input as { target?: Target } | null)?.target ?? 'default';

export function lastBranchCheck(
  issue: Pick<Issue, 'watchedOn' | 'watchReading' | 'productionCheck'>,
  target: Target,
): BranchCheck {
  if (target === 'default') return { head: issue.watchedOn, reading: issue.watchReading, problem: null };
  return (issue.productionCheck as BranchCheck | null) ?? { head: null, reading: null, problem: null };
}

/** In SQL, so that checking an issue does not count as a change to it. */
export const noteProductionCheck = (tx: Tx, issueId: string, look: BranchCheck) =>
  tx.$executeRaw`UPDATE "Issue" SET "productionCheck" = ${JSON.stringify(look)}::jsonb WHERE id = ${issueId}::uuid`;
