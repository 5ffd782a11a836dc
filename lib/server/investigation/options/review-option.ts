import { ApiError } from '@/lib/contracts/errors';
import type { NewReview } from '@/lib/contracts/steering';
import { reviewState } from '@/lib/domain/investigation/review';
import type { Caller } from '@/lib/server/identity/caller';
import { changeIssue } from '@/lib/server/issues/edit/change-issue';
import type { OwnReview } from '@/lib/server/issues/view/reviews';
import { advance } from '@/lib/server/workflow/advance';
import { findOption, wrote } from './find-option';

export function reviewOption(caller: Caller, issueId: string, { optionId, verdict, summary }: NewReview) {
  return changeIssue(caller, issueId, async (tx, issue) => {
    const option = await findOption(tx, issueId, optionId);
    if (wrote(caller, option))
      throw new ApiError('forbidden', 'A review needs fresh eyes, so you cannot review your own patch.');
    const ownReview: OwnReview = { author: caller.name, verdict, summary };
    await tx.option.updateMany({ where: { id: optionId }, data: { ownReview } });
    const note = { check: `Reviewed “${option.title}” as ${verdict.replace('_', ' ')}`, finding: summary };
    await advance(tx, issue, { type: 'person_reviewed', optionId, review: reviewState(verdict, []) }, note);
  });
}
