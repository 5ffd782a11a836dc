import type { Prisma } from '@/lib/server/generated/client';
import { idsAmong } from '@/lib/server/platform/db';

const MAX_WORDS = 12;

export const searchWords = (q = '') => q.split(/\s+/).filter(Boolean).slice(0, MAX_WORDS);

/** A team's issues, or one project's. */
export function filterIssues(teamId: string, { projectId }: { projectId?: string }): Prisma.IssueWhereInput {
  return { teamId, ...(projectId && { projectId: { in: idsAmong([projectId]) } }) };
}
