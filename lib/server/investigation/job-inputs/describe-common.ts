import type { JobProject } from '@/lib/contracts/runner-protocol';
import type { JobKind } from '@/lib/domain/vocabulary';
import { worksOnProduction } from '@/lib/domain/workflow/lanes';
import type { Job } from '@/lib/server/generated/client';
import { targetOf } from '@/lib/server/issues/evidence/branch-checks';
import type { IssueRow } from '@/lib/server/issues/view/issue-row';
import { viewNote } from '@/lib/server/issues/view/view-standing';
import { reportOf, rulesOf } from '@/lib/server/platform/read-columns';
import type { JobContext } from './job-context';

const ON_THE_DEFAULT_BRANCH: JobKind[] = ['port', 'ship_port', 'crosscheck'];

const staysOnDefaultBranch = (job: Job) =>
  job.kind === 'recheck' ? targetOf(job) === 'default' : ON_THE_DEFAULT_BRANCH.includes(job.kind);

/** What every job of an issue is told. */
export function describeCommon(
  job: Job,
  row: IssueRow,
  project: JobProject,
  logs: JobContext['common']['issue']['logs'],
): JobContext['common'] {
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
