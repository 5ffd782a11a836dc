import type { Prisma } from '@/lib/server/generated/client';
import { withoutBulk } from '../evidence/run-summary';

const named = { select: { id: true, name: true } } as const;
const link = { id: true, key: true, title: true, status: true } as const;

/** An issue with all that its page shows. */
export const issueParts = {
  project: {
    select: {
      ...{ key: true, name: true, inspection: true, agentId: true, agentLimits: true, rules: true, agent: named },
      integrations: { where: { enabled: true }, select: { kind: true } },
    },
  },
  agent: named,
  assignee: named,
  answers: { orderBy: { id: 'asc' } },
  attachments: { select: { id: true, name: true, size: true }, orderBy: { id: 'asc' } },
  options: { where: { superseded: false }, orderBy: { id: 'asc' }, include: { waivers: true } },
  approvals: { where: { withdrawn: false } },
  followUps: { orderBy: { dueAt: 'asc' }, include: { owner: named } },
  notes: { orderBy: { id: 'asc' } },
  writeUps: { orderBy: { id: 'desc' }, take: 1 },
  turns: { orderBy: { id: 'asc' } },
  incident: { select: { id: true } },
  batch: named,
  duplicateOf: { select: link },
  duplicates: { select: { ...link, duplicateRunIds: true }, orderBy: { id: 'asc' }, take: 100 },
  source: true,
  fix: {
    include: {
      pullRequests: { orderBy: { branch: 'asc' }, include: { delivery: { select: { state: true, detail: true } } } },
    },
  },
  jobs: {
    orderBy: { id: 'asc' },
    include: {
      runner: { select: { name: true } },
      runs: withoutBulk,
      reproduction: true,
      probes: { orderBy: { age: 'desc' } },
      suspects: { orderBy: { rank: 'asc' } },
      hypotheses: { orderBy: { id: 'asc' }, include: { trials: { orderBy: { position: 'asc' } } } },
      diagnosis: { include: { blastRadius: { orderBy: { position: 'asc' } }, addenda: { orderBy: { id: 'asc' } } } },
      checks: { orderBy: { id: 'asc' } },
      agentRuns: { orderBy: { startedAt: 'asc' } },
      assessment: true,
      review: { include: { findings: { orderBy: { id: 'asc' } } } },
      writeUp: true,
    },
  },
} satisfies Prisma.IssueInclude;

export type IssueRow = Prisma.IssueGetPayload<{ include: typeof issueParts }>;
export type JobRow = IssueRow['jobs'][number];

/** The jobs whose findings still hold. */
export const currentJobs = (row: IssueRow) => row.jobs.filter(({ superseded }) => !superseded);

export const placeOf = ({ file, line }: { file: string | null; line: number | null }) =>
  file !== null && line !== null ? { file, line } : null;
