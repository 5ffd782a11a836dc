export const OF_REVIEW = 'review:';

/** What a review's finding is waived by. */
export const keyOfFinding = ({ id }: { id: string }) => OF_REVIEW + id;
