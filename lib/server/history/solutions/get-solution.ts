import type { SolutionFilter } from '@/lib/contracts/history-api';
import type { Solution, SolutionSummary } from '@/lib/contracts/solution';
import type { Prisma } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { filterIssues } from '@/lib/server/issues/search/filter-issues';
import { matching } from '@/lib/server/issues/search/matching';
import { db, found } from '@/lib/server/platform/db';
import { pageQuery, toPage, type PageRequest } from '@/lib/server/platform/paging';

export const solutionParts = {
  issue: { select: { key: true, title: true, project: { select: { name: true } }, fix: { select: { branch: true } } } },
} satisfies Prisma.SolutionInclude;

type Row = Prisma.SolutionGetPayload<{ include: typeof solutionParts }>;

const viewSummary = ({ issue, savedAt, ...row }: Omit<Row, 'approach' | 'patch'>): SolutionSummary => ({
  ...row,
  issueKey: issue.key,
  issueTitle: issue.title,
  projectName: issue.project.name,
  holds: issue.fix !== null,
  savedAt: savedAt.toISOString(),
});

export const viewSolution = ({ approach, patch, ...row }: Row): Solution => ({ ...viewSummary(row), approach, patch });

export const getSolution = async ({ teamId }: Caller, id: string) =>
  viewSolution(
    found(await db().solution.findUnique({ where: { id, issue: { teamId } }, include: solutionParts }), 'solution'),
  );

export async function listSolutions({ teamId }: Caller, query: SolutionFilter & PageRequest) {
  const { q, projectId, category } = query;
  const { after, window } = pageQuery(query);
  const matches = await matching(teamId, q, 'solution');
  const rows = await db().solution.findMany({
    ...window,
    where: { issue: { ...filterIssues(teamId, { projectId }), ...matches }, category, ...after },
    include: solutionParts,
    omit: { approach: true, patch: true },
  });
  return toPage(rows, query, viewSummary);
}
