import { ApiError } from '@/lib/contracts/errors';
import { chosenOption } from '@/lib/server/history/documents/sections';
import type { Caller } from '@/lib/server/identity/caller';
import { getIssue } from '@/lib/server/issues/view/get-issue';

/** Byte for byte what was proven, for `git apply`. */
export async function getPatch(caller: Caller, id: string) {
  const issue = await getIssue(caller, id);
  const option = chosenOption(issue);
  if (!option) throw new ApiError('conflict', 'No patch of this issue has passed its proof.');
  return { name: `${issue.key}.patch`, content: option.patch };
}
