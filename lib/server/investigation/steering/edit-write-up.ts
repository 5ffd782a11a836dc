import { ApiError } from '@/lib/contracts/errors';
import type { WriteUp } from '@/lib/contracts/judgement';
import { OFFERED } from '@/lib/domain/workflow/available-actions';
import type { Caller } from '@/lib/server/identity/caller';
import { changeIssue } from '@/lib/server/issues/edit/change-issue';
import { addToTrail } from '@/lib/server/workflow/trail';

/** Every version is kept, and the trail holds the last why of each. */
export function editWriteUp(caller: Caller, id: string, content: WriteUp) {
  return changeIssue(caller, id, async (tx, issue) => {
    if (!OFFERED.addendum(issue.workflow) && !issue.workflow.shipped) {
      throw new ApiError('conflict', 'The whys explain a diagnosis, and this issue has none yet.');
    }
    await tx.writeUpEdit.create({ data: { issueId: id, author: caller.name, content } });
    const finding = content.whys.at(-1)?.because ?? '';
    await addToTrail(tx, issue, { check: 'Edited the whys, prevention and lessons', finding });
  });
}
