import type { Brief } from '@/lib/contracts/brief';
import type { Issue } from '@/lib/server/generated/client';
import { solutionsLike } from '@/lib/server/history/solutions/solutions-like';

export async function pastSolutions(issue: Issue): Promise<Brief['solutions']> {
  const solutions = await solutionsLike(issue);
  // The approach says so if the patch was only a stopgap, which an agent should not take for an example.
  return solutions.map(({ issueKey: key, issueTitle: title, cause, approach, patch }) => ({
    ...{ key, title, patch },
    cause: [cause, approach].filter(Boolean).join('\n\n'),
  }));
}
