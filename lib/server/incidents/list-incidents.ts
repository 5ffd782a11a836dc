import type { Incident } from '@/lib/contracts/incident';
import type { Caller } from '../auth/caller';
import { containing, db } from '../db';
import { issuesMatching, searchWords } from '../issues/filter-issues';
import { pageQuery, toPage } from '../paging';

export async function listIncidents({ teamId }: Caller, query: { q?: string; limit: number; cursor?: string }) {
  const { after, window } = pageQuery(query);
  const matches = searchWords(query.q).map((word) => ({
    OR: [{ rootCause: containing(word) }, { issue: issuesMatching(word) }],
  }));
  const rows = await db().incident.findMany({
    ...window,
    where: { issue: { teamId }, AND: matches, ...after },
    include: {
      issue: { select: { key: true, title: true, severity: true, project: { select: { name: true } }, fix: true } },
    },
  });
  return toPage(rows, query, ({ issue, openedAt, resolvedAt, ...incident }): Incident => ({
    ...incident,
    issueKey: issue.key,
    projectName: issue.project.name,
    title: issue.title,
    severity: issue.severity,
    fixBranch: issue.fix?.branch ?? null,
    openedAt: openedAt.toISOString(),
    resolvedAt: resolvedAt?.toISOString() ?? null,
  }));
}
