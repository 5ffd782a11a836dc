import { ApiError } from '@/lib/contracts/errors';
import type { Caller } from '../identity/caller';

/** The member whose inbox a request is about. */
export function personOf({ teamId, userId }: Caller) {
  if (!userId) throw new ApiError('forbidden', 'Only a person has an inbox, and this token belongs to the team.');
  return { teamId, userId };
}
