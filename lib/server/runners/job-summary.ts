import type { JobSummary } from '@/lib/contracts/team-runners';
import type { Prisma } from '../generated/client';

export const jobParts = {
  project: { select: { name: true, runnerLabels: true } },
  issue: { select: { id: true, key: true, title: true } },
} satisfies Prisma.JobInclude;

export type JobWithParts = Prisma.JobGetPayload<{ include: typeof jobParts }>;

export const summaryOf = ({ id, kind, project, projectId, issue, startedAt, queuedAt }: JobWithParts): JobSummary => ({
  id,
  kind,
  project: project?.name ?? null,
  projectId,
  issue,
  since: (startedAt ?? queuedAt).toISOString(),
});
