import { db } from '@/lib/server/platform/db';
import { findAlike, type Subject } from './find-alike';
import { solutionParts, viewSolution } from './get-solution';

/** A solution teaches something even about a bug that is only related, so less likeness will do than for a duplicate. */
const SOLUTIONS = { limit: 3, minLikeness: 0.2 };

/** The project's solutions that still hold, and whose reports read most like this one. */
export async function solutionsLike(subject: Subject) {
  const alike = await findAlike(subject, 'solved', SOLUTIONS);
  const rows = await db().solution.findMany({
    where: { issueId: { in: alike.map(({ id }) => id) } },
    include: solutionParts,
  });
  return alike.flatMap(({ id, likeness }) =>
    rows.filter(({ issueId }) => issueId === id).map((row) => ({ ...viewSolution(row), likeness })),
  );
}
