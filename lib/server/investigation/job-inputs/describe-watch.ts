import type { JobOf, JobProject } from '@/lib/contracts/runner-protocol';
import { LIMITS } from '@/lib/domain/defaults';
import { textOfReport } from '@/lib/domain/issues/report-text';
import type { Target } from '@/lib/domain/vocabulary';
import type { Job, Prisma } from '@/lib/server/generated/client';
import { lastBranchCheck, targetOf } from '@/lib/server/issues/evidence/branch-checks';
import { db } from '@/lib/server/platform/db';
import { reportOf, rulesOf } from '@/lib/server/platform/read-columns';
import { hotfixesOf, notRunOn, watchedReproducer } from '../watch/watched-issues';

type Selection = Pick<Prisma.IssueFindManyArgs, 'where' | 'orderBy'>;

async function casesOf(selection: Selection, target: Target): Promise<JobOf<'watch'>['cases']> {
  const issues = await db().issue.findMany({ ...selection, include: { answers: true }, take: LIMITS.batch });
  const cases = [];
  for (const issue of issues) {
    const reproducer = await watchedReproducer(db(), issue.id);
    const reportText = textOfReport(reportOf(issue));
    if (reproducer)
      cases.push({ issueId: issue.id, reproducer, reportText, watchedOn: lastBranchCheck(issue, target).head });
  }
  return cases;
}

/**
 * For the default branch, the reproducers that have not run on its last known head, newest issue first; the rest follow
 * in the next job. For production, those of the hotfixes, open ones first.
 */
export async function describeWatch(job: Job, project: JobProject): Promise<JobOf<'watch'>> {
  const watch = { kind: 'watch', id: job.id, attempt: job.attempt } as const;
  const row = await db().project.findUniqueOrThrow({ where: { id: project.id }, select: { head: true, rules: true } });
  if (targetOf(job) === 'default') {
    const selection = { where: notRunOn(project.id, row.head), orderBy: { id: 'desc' } } as const;
    return { ...watch, project, cases: await casesOf(selection, 'default') };
  }
  const ref = rulesOf(row).productionRef;
  if (ref === null) return { ...watch, project, cases: [] };
  const selection: Selection = { where: hotfixesOf(project.id), orderBy: [{ status: 'asc' }, { id: 'desc' }] };
  return { ...watch, project: { ...project, ref }, cases: await casesOf(selection, 'production') };
}
