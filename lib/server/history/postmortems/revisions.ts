import { ApiError } from '@/lib/contracts/errors';
import { Sections } from '@/lib/contracts/postmortem';
import type { Postmortem } from '@/lib/server/generated/client';
import type { Caller } from '@/lib/server/identity/caller';
import { db, found, type Tx } from '@/lib/server/platform/db';
import { withIssue, type LockedIssue } from '@/lib/server/workflow/lock-issue';

/** Writers of one postmortem take turns, under the lock of its issue. */
export async function withPostmortem<Result>(
  caller: Caller,
  incidentId: string,
  work: (tx: Tx, issue: LockedIssue, postmortem: Postmortem | null) => Promise<Result>,
) {
  const where = { id: incidentId, issue: { teamId: caller.teamId } };
  const { issueId } = found(await db().incident.findUnique({ where }), 'incident');
  return withIssue(caller, issueId, async (tx, issue) =>
    work(tx, issue, await tx.postmortem.findUnique({ where: { incidentId } })),
  );
}

export async function readRevision(tx: Tx, incidentId: string, version: number) {
  const revision = await tx.postmortemRevision.findUnique({ where: { incidentId_version: { incidentId, version } } });
  if (!revision) throw new ApiError('invalid', `This postmortem has no version ${version}.`);
  return { ...revision, sections: Sections.parse(revision.sections) };
}
