import type { NewReview } from '@/lib/contracts/steering';

/** A person's review, as its option's row holds it. */
export type OwnReview = Omit<NewReview, 'optionId'> & { author: string };

export const OF_REVIEW = 'review:';

/** What a review's finding is waived by. */
export const keyOfFinding = ({ id }: { id: string }) => OF_REVIEW + id;
