import type { Incident, IncidentFilter } from '@/lib/contracts/incident';
import type { Prisma } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { filterIssues } from '@/lib/server/issues/search/filter-issues';
import { matching } from '@/lib/server/issues/search/matching';
import { db, found } from '@/lib/server/platform/db';
import { pageQuery, toPage, type PageRequest } from '@/lib/server/platform/paging';
import { pick } from '@/lib/server/platform/pick';

const incidentParts = {
  postmortem: { select: { publishedVersion: true } },
  issue: {
    select: {
      ...{ key: true, title: true, severity: true },
      project: { select: { id: true, name: true } },
      fix: { select: { branch: true } },
      turns: { where: { to: 'present' }, select: { id: true } },
      followUps: { where: { doneAt: null }, select: { id: true } },
    },
  },
} satisfies Prisma.IncidentInclude;

type Row = Prisma.IncidentGetPayload<{ include: typeof incidentParts }>;

const viewIncident = ({ issue, postmortem, ...row }: Row): Incident => ({
  ...pick(row, 'id', 'issueId', 'status', 'category', 'rootCause', 'openedAt', 'resolvedAt'),
  issueKey: issue.key,
  projectId: issue.project.id,
  projectName: issue.project.name,
  title: issue.title,
  severity: issue.severity,
  fixBranch: issue.fix?.branch ?? null,
  regressions: issue.turns.length,
  postmortem: postmortem && (postmortem.publishedVersion === null ? 'draft' : 'published'),
  openActionItems: issue.followUps.length,
});

export const getIncident = async ({ teamId }: Caller, id: string) =>
  viewIncident(
    found(await db().incident.findUnique({ where: { id, issue: { teamId } }, include: incidentParts }), 'incident'),
  );

export async function listIncidents({ teamId }: Caller, query: IncidentFilter & PageRequest) {
  const { q, projectId, severity, category, status, from, to } = query;
  const { after, window } = pageQuery(query);
  const matches = await matching(teamId, q, 'incident');
  const rows = await db().incident.findMany({
    ...window,
    where: {
      ...{ category, status, ...after },
      issue: { ...filterIssues(teamId, { projectId }), ...matches, severity },
      openedAt: { gte: from, lte: to },
    },
    include: incidentParts,
  });
  return toPage(rows, query, viewIncident);
}
