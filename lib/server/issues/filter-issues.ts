import { Id } from '@/lib/contracts/primitives';
import { containing } from '../db';
import type { Prisma } from '../generated/client';

const MAX_WORDS = 12;

export const searchWords = (q = '') => q.split(/\s+/).filter(Boolean).slice(0, MAX_WORDS);

export const issuesMatching = (word: string): Prisma.IssueWhereInput => ({
  OR: (['key', 'title', 'description', 'error'] as const).map((field) => ({ [field]: containing(word) })),
});

/** A team's issues that hold every word of the search. */
export function filterIssues(
  teamId: string,
  { q, projectId }: { q?: string; projectId?: string },
): Prisma.IssueWhereInput {
  const inProject = projectId ? { projectId: { in: Id.safeParse(projectId).success ? [projectId] : [] } } : {};
  return { teamId, ...inProject, AND: searchWords(q).map(issuesMatching) };
}
