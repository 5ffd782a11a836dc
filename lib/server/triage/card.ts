import type { Card } from '@/lib/contracts/board';
import type { IssueCard } from '@/lib/contracts/issue';
import { COLUMNS } from '@/lib/domain/triage/board';
import type { Phase } from '@/lib/domain/vocabulary';
import { dropOnColumn } from '@/lib/domain/triage/board-drop';
import { nextStep } from '@/lib/domain/workflow/next-step';
import type { Prisma } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { pick } from '@/lib/server/platform/pick';
import { isBackgroundCheck } from '@/lib/server/runners/active';
import { explainCardWaits } from '@/lib/server/runners/waiting-jobs';
import { workflowFields, workflowOf } from '@/lib/server/workflow/lock-issue';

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
  const workflow = workflowOf(row);
  const { waitingFor, headline, alarm } = nextStep(workflow);
  const running = row.jobs.some((job) => job.state === 'running' && !isBackgroundCheck(job));
  return {
    ...pick(row, 'id', 'key', 'title', 'status', 'lane', 'severity', 'updatedAt'),
    projectName: row.project.name,
    busy: workflow.jobs.length > 0,
    queued: workflow.jobs.length > 0 && !running,
    verdict: row.jobs.find((job) => job.reproduction)?.reproduction?.verdict ?? null,
    nextStep: { waitingFor, headline, alarm, noRunner: null },
  };
}

export const boardFields = {
  ...cardFields,
  projectId: true,
  labels: true,
  assignee: { select: { id: true, name: true } },
} satisfies Prisma.IssueSelect;

type BoardRow = Prisma.IssueGetPayload<{ select: typeof boardFields }>;

export function viewBoardCard({ role }: Caller, row: BoardRow): Card {
  const workflow = workflowOf(row);
  const last = row.jobs.findLast((job) => !isBackgroundCheck(job))?.kind as Phase | undefined;
  return {
    ...viewCard(row),
    ...pick(row, 'projectId', 'labels', 'assignee'),
    phase: workflow.jobs[0]?.phase ?? last ?? null,
    drops: Object.fromEntries(COLUMNS.map((column) => [column, dropOnColumn(workflow, column, role)])) as Card['drops'],
  };
}

/** Gives each row the card of its issue, with the reason for any wait. */
export async function withCards<Row extends { issue: BoardRow }>(caller: Caller, rows: Row[]) {
  const items = rows.map((row) => ({ ...row, card: viewBoardCard(caller, row.issue) }));
  const cards = items.map(({ card }) => card);
  await explainCardWaits(caller.teamId, cards);
  return items;
}
