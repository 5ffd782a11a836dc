import type { api } from '@/lib/contracts/api';
import type { Parsed } from '@/lib/contracts/endpoint';
import type { Caller } from '@/lib/server/identity/caller';
import { db, found, type Tx } from '@/lib/server/platform/db';
import { pageQuery, toPage } from '@/lib/server/platform/paging';
import { explainWaits } from '@/lib/server/runners/waiting-jobs';
import { filterIssues } from '../search/filter-issues';
import { matching } from '../search/matching';
import { issueParts } from './issue-row';
import { viewIssue } from './view-issue';

export const loadIssue = async (teamId: string, id: string, tx: Tx = db()) =>
  found(await tx.issue.findUnique({ where: { id, teamId }, include: issueParts }), 'issue');

export async function getIssue({ teamId }: Caller, id: string) {
  const issue = viewIssue(await loadIssue(teamId, id));
  await explainWaits(teamId, [issue]);
  return issue;
}

export async function listIssues({ teamId }: Caller, query: Parsed<typeof api.listIssues>['query']) {
  const { after, window } = pageQuery(query);
  const where = {
    ...filterIssues(teamId, query),
    ...(await matching(teamId, query.q)),
    status: query.status,
    ...after,
  };
  const page = toPage(await db().issue.findMany({ ...window, where, include: issueParts }), query, viewIssue);
  await explainWaits(teamId, page.items);
  return page;
}
