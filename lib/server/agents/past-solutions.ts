import type { Brief } from '@/lib/contracts/brief';
import type { Issue } from '../generated/client';
import { solutionsLike } from '../solutions/solutions-like';

export async function pastSolutions(issue: Issue): Promise<Brief['solutions']> {
  const solutions = await solutionsLike(issue);
  return solutions.map(({ issueKey: key, issueTitle: title, cause, patch }) => ({ key, title, cause, patch }));
}
