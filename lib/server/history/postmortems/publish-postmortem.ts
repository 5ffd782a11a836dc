import { ApiError } from '@/lib/contracts/errors';
import { SECTION_NAMES, SECTION_TITLES } from '@/lib/contracts/postmortem';
import { hasConflict } from '@/lib/domain/text/merge';
import type { Caller } from '@/lib/server/identity/caller';
import { found } from '@/lib/server/platform/db';
import { addToTrail } from '@/lib/server/workflow/trail';
import { getPostmortem } from './get-postmortem';
import { readRevision, withPostmortem } from './revisions';

/** What is published is exactly what the caller has read. */
export async function publishPostmortem(caller: Caller, incidentId: string, version: number) {
  await withPostmortem(caller, incidentId, async (tx, issue, postmortem) => {
    const { version: newest, publishedVersion } = found(postmortem, 'postmortem');
    const { sections, author } = await readRevision(tx, incidentId, newest);
    if (version !== newest)
      throw new ApiError('conflict', `The newest version is ${newest}, saved by ${author}. Read it, then publish it.`);
    const conflict = SECTION_NAMES.find((name) => hasConflict(sections[name]));
    if (conflict) {
      const advice = 'Keep what is right and remove the lines in double brackets, then publish.';
      throw new ApiError('conflict', `“${SECTION_TITLES[conflict]}” still holds two versions. ${advice}`);
    }

    const now = new Date();
    const owed = await tx.followUp.updateMany({
      where: { issueId: issue.id, isPostmortem: true, doneAt: null },
      data: { doneAt: now },
    });
    if (version === publishedVersion && owed.count === 0) return;
    await tx.postmortem.update({
      where: { incidentId },
      data: { publishedVersion: version, publishedBy: caller.name, publishedAt: now },
    });
    await addToTrail(tx, issue, { check: 'Published the postmortem', finding: `Version ${version}.` });
  });
  return getPostmortem(caller, incidentId);
}
