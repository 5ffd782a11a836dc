import type { Card } from '@/lib/contracts/board';
import { COLUMNS } from '@/lib/domain/board';
import type { Phase } from '@/lib/domain/vocabulary';
import { dropOnColumn } from '@/lib/domain/workflow/board-drop';
import type { Caller } from '@/lib/server/identity/caller';
import type { Prisma } from '@/lib/server/generated/client';
import { cardFields, viewCard } from './get-board';
import { isBackgroundCheck } from '@/lib/server/runners/active';
import { workflowOf } from '@/lib/server/workflow/lock-issue';

export const boardFields = {
  ...cardFields,
  projectId: true,
  labels: true,
  assignee: { select: { id: true, name: true } },
} satisfies Prisma.IssueSelect;

export function viewBoardCard({ role }: Caller, row: Prisma.IssueGetPayload<{ select: typeof boardFields }>): Card {
  const { projectId, labels, assignee } = row;
  const workflow = workflowOf(row);
  const last = row.jobs.findLast((job) => !isBackgroundCheck(job))?.kind as Phase | undefined;
  return {
    ...viewCard(row),
    ...{ projectId, labels, assignee },
    phase: workflow.jobs[0]?.phase ?? last ?? null,
    drops: Object.fromEntries(COLUMNS.map((column) => [column, dropOnColumn(workflow, column, role)])) as Card['drops'],
  };
}
