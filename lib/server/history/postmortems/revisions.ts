import { ApiError } from '@/lib/contracts/errors';
import { Sections } from '@/lib/contracts/postmortem';
import { found, type Tx } from '@/lib/server/platform/db';
import { lockIssue } from '@/lib/server/workflow/lock-issue';

/** Writers of one postmortem take turns, under the lock of its issue. */
export async function lockIncident(tx: Tx, teamId: string, id: string) {
  const { issueId } = found(await tx.incident.findUnique({ where: { id, issue: { teamId } } }), 'incident');
  const issue = await lockIssue(tx, teamId, issueId);
  return { issue, postmortem: await tx.postmortem.findUnique({ where: { incidentId: id } }) };
}

export async function readRevision(tx: Tx, incidentId: string, version: number) {
  const revision = await tx.postmortemRevision.findUnique({ where: { incidentId_version: { incidentId, version } } });
  if (!revision) throw new ApiError('invalid', `This postmortem has no version ${version}.`);
  return { ...revision, sections: Sections.parse(revision.sections) };
}
