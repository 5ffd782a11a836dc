import type { JobOf } from '@/lib/contracts/runner-protocol';
import { LIMITS } from '@/lib/domain/defaults';
import { textOfReport } from '@/lib/domain/report-text';
import { db } from '../db';
import { reportOf } from '../issues/issue-row';
import { frozenReproducer, notRunOn } from './cases';

/** The reproducers that have not run on the last known head, newest issue first. The rest follow in the next job. */
export async function casesToWatch(projectId: string): Promise<JobOf<'watch'>['cases']> {
  const { head } = await db().project.findUniqueOrThrow({ where: { id: projectId }, select: { head: true } });
  const issues = await db().issue.findMany({
    where: notRunOn(projectId, head),
    include: { answers: true },
    orderBy: { id: 'desc' },
    take: LIMITS.batch,
  });
  const cases = [];
  for (const issue of issues) {
    const reproducer = await frozenReproducer(db(), issue.id);
    if (reproducer)
      cases.push({
        issueId: issue.id,
        reproducer,
        reportText: textOfReport(reportOf(issue)),
        watchedOn: issue.watchedOn,
      });
  }
  return cases;
}
