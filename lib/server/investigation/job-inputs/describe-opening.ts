import type { Brief } from '@/lib/contracts/brief';
import type { JobOf, JobProject } from '@/lib/contracts/runner-protocol';
import type { JobKind } from '@/lib/domain/vocabulary';
import { worksOnProduction } from '@/lib/domain/workflow/lanes';
import { db, found } from '@/lib/server/platform/db';
import type { Job, Prisma } from '@/lib/server/generated/client';
import { reportOf } from '@/lib/server/issues/view/issue-row';
import { viewNote } from '@/lib/server/issues/view/view-standing';
import { rulesOf } from '@/lib/server/projects/rules';
import { jointLookup } from '@/lib/server/platform/joint-lookup';
import { targetOf } from '@/lib/server/issues/evidence/targets';
import type { Case } from './job-context';

const ON_THE_DEFAULT_BRANCH: JobKind[] = ['port', 'ship_port', 'crosscheck'];

const staysOnDefaultBranch = (job: Job) =>
  job.kind === 'recheck' ? targetOf(job) === 'default' : ON_THE_DEFAULT_BRANCH.includes(job.kind);

/** An issue without its findings, which are most of it. */
const reportedParts = {
  project: { select: { rules: true } },
  answers: { orderBy: { id: 'asc' } },
  notes: { orderBy: { id: 'asc' } },
  turns: { orderBy: { id: 'asc' } },
} satisfies Prisma.IssueInclude;

type Reported = Prisma.IssueGetPayload<{ include: typeof reportedParts }>;

const reportedOf = jointLookup('id', (id, teamId) =>
  db().issue.findMany({ where: { id, teamId }, include: reportedParts }),
);

/** What every job of an issue is told. */
export function commonOf(
  job: Job,
  row: Reported,
  project: JobProject,
  logs: Case['common']['issue']['logs'],
): Case['common'] {
  const { key, lane } = row;
  const rules = rulesOf(row.project);
  const onProduction = worksOnProduction({ lane, rules }) && !staysOnDefaultBranch(job);
  const notes = row.notes.filter((note) => note.kind !== 'comment').map(viewNote);
  return {
    id: job.id,
    attempt: job.attempt,
    project: { ...project, ref: (onProduction && rules.productionRef) || undefined },
    issue: { id: row.id, key, lane, report: reportOf(row), notes, logs },
  };
}

export const describeReproduction = (common: Case['common'], row: Reported, brief?: Brief): JobOf<'reproduce'> => ({
  ...common,
  kind: 'reproduce',
  script: row.reproducer ?? row.turns.at(-1)?.script ?? null,
  brief,
});

/** The job with which an investigation opens builds on no finding, unless an agent has to be briefed. */
export async function describeOpening(job: Job, issueId: string, project: JobProject): Promise<JobOf<'reproduce'>> {
  const row = found(await reportedOf(issueId, job.teamId), 'issue');
  return describeReproduction(commonOf(job, row, project, []), row);
}
