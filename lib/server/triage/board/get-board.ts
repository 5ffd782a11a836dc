import type { IssueCard } from '@/lib/contracts/issue';
import { STATUSES } from '@/lib/domain/vocabulary';
import { nextStep } from '@/lib/domain/workflow/next-step';
import type { Caller } from '@/lib/server/identity/caller';
import { countByStatus } from './tallies';
import { db } from '@/lib/server/platform/db';
import type { Prisma } from '@/lib/server/generated/client';
import { isBackgroundCheck } from '@/lib/server/runners/active';
import { explainCardWaits } from '@/lib/server/runners/waiting-jobs';
import { matching } from '@/lib/server/issues/search/matching';
import { workflowFields, workflowOf } from '@/lib/server/workflow/lock-issue';
import { filterIssues } from '@/lib/server/issues/search/filter-issues';

export const cardFields = {
  ...workflowFields,
  id: true,
  key: true,
  title: true,
  severity: true,
  updatedAt: true,
  project: { select: { name: true, agentId: true, rules: true } },
  jobs: {
    where: { superseded: false },
    orderBy: { id: 'asc' },
    select: { ...workflowFields.jobs.select, reproduction: { select: { verdict: true } } },
  },
} satisfies Prisma.IssueSelect;

/** Whoever shows these passes them through `explainCardWaits`. */
export function viewCard(row: Prisma.IssueGetPayload<{ select: typeof cardFields }>): IssueCard {
  const { id, key, title, status, lane, severity } = row;
  const workflow = workflowOf(row);
  const { waitingFor, headline, alarm } = nextStep(workflow);
  const running = row.jobs.some((job) => job.state === 'running' && !isBackgroundCheck(job));
  return {
    ...{ id, key, title, status, lane, severity },
    projectName: row.project.name,
    busy: workflow.jobs.length > 0,
    queued: workflow.jobs.length > 0 && !running,
    verdict: row.jobs.find((job) => job.reproduction)?.reproduction?.verdict ?? null,
    nextStep: { waitingFor, headline, alarm, noRunner: null },
    updatedAt: row.updatedAt.toISOString(),
  };
}

export async function getBoard({ teamId }: Caller, query: { q?: string; projectId?: string; limit: number }) {
  const where = { ...filterIssues(teamId, query), ...(await matching(teamId, query.q)) };
  // One snapshot, or an issue that moves meanwhile would show in two columns or in none.
  const board = await db().$transaction(
    async (tx) => {
      const counts = await countByStatus(
        tx,
        teamId,
        { q: query.q, project: query.projectId ? [query.projectId] : undefined },
        where,
      );
      const columns = [];
      for (const status of STATUSES) {
        const count = counts[status];
        const window = { orderBy: { id: 'desc' as const }, take: query.limit };
        const rows =
          count > 0 ? await tx.issue.findMany({ ...window, where: { ...where, status }, select: cardFields }) : [];
        columns.push({ status, count, cards: rows.map(viewCard) });
      }
      return { columns };
    },
    { isolationLevel: 'RepeatableRead' },
  );
  await explainCardWaits(
    teamId,
    board.columns.flatMap(({ cards }) => cards),
  );
  return board;
}
