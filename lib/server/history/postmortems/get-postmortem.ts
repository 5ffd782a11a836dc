import { SECTION_NAMES, type Postmortem } from '@/lib/contracts/postmortem';
import { hasConflict } from '@/lib/domain/text/merge';
import type { Caller } from '@/lib/server/identity/caller';
import { getTrail } from '@/lib/server/issues/evidence/get-trail';
import { db, found } from '@/lib/server/platform/db';
import { milestonesOf } from '../documents/milestones';
import { milestoneLine, stampOf } from './first-draft';
import { readRevision } from './revisions';

/** The newest version, unless the one that a save has just made is named. */
export async function getPostmortem({ teamId }: Caller, incidentId: string, saved?: number): Promise<Postmortem> {
  const row = await db().postmortem.findUnique({
    where: { incidentId, incident: { issue: { teamId } } },
    include: { incident: { select: { issue: { select: { id: true, key: true, title: true } } } } },
  });
  const { incident, publishedVersion, publishedBy: by, publishedAt, ...postmortem } = found(row, 'postmortem');
  const [{ version, sections, author, at }, first, published, trail] = await Promise.all([
    readRevision(db(), incidentId, saved ?? postmortem.version),
    readRevision(db(), incidentId, 1),
    publishedVersion === null ? null : readRevision(db(), incidentId, publishedVersion),
    getTrail({ teamId }, incident.issue.id),
  ]);
  const isNew = (time: string) => new Date(time) > first.at && !sections.timeline.includes(stampOf(time));
  return {
    ...{ incidentId, version, sections },
    issueId: incident.issue.id,
    issueKey: incident.issue.key,
    title: incident.issue.title,
    status: version === publishedVersion ? 'published' : 'draft',
    savedBy: author,
    savedAt: at.toISOString(),
    conflicts: SECTION_NAMES.filter((name) => hasConflict(sections[name])),
    newMilestones: milestonesOf(trail)
      .filter((entry) => isNew(entry.at))
      .map(milestoneLine),
    published:
      published && by !== null && publishedAt
        ? { version: published.version, by, at: publishedAt.toISOString(), sections: published.sections }
        : null,
  };
}
