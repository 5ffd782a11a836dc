import type { Brief } from '@/lib/contracts/brief';
import { likeness, wordsOf } from '@/lib/domain/words';
import { db } from '../db';
import type { Issue } from '../generated/client';

const NEWEST = 300;
const MOST = 3;
const LEAST_LIKENESS = 0.2;
const READ_OF_REPORT = 2000;

const gistOf = ({ title, description }: Pick<Issue, 'title' | 'description'>) =>
  wordsOf(`${title} ${description.slice(0, READ_OF_REPORT)}`);

/** The project's recent fixed bugs whose reports read most like this one. */
export async function pastSolutions(issue: Issue): Promise<Brief['solutions']> {
  const fixed = await db().issue.findMany({
    where: { projectId: issue.projectId, id: { not: issue.id }, fix: { isNot: null } },
    orderBy: { id: 'desc' },
    take: NEWEST,
    select: { id: true, key: true, title: true, description: true, incident: { select: { rootCause: true } } },
  });
  const gist = gistOf(issue);
  const alike = fixed
    .map((other) => ({ ...other, score: likeness(gist, gistOf(other)) }))
    .filter(({ score }) => score >= LEAST_LIKENESS)
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST);
  const approvals = await db().approval.findMany({
    where: { issueId: { in: alike.map(({ id }) => id) }, withdrawn: false },
    select: { issueId: true, option: { select: { patch: true } } },
  });
  return alike.map(({ id, key, title, incident }) => ({
    key,
    title,
    cause: incident?.rootCause ?? '',
    patch: approvals.find(({ issueId }) => issueId === id)?.option.patch ?? '',
  }));
}
