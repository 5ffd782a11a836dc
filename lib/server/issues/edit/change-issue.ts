import type { Issue } from '@/lib/contracts/issue';
import type { Caller } from '@/lib/server/identity/caller';
import type { Tx } from '@/lib/server/platform/db';
import { withIssue, type LockedIssue } from '@/lib/server/workflow/lock-issue';
import { getIssue } from '../view/get-issue';

/** Makes a change under the issue's lock, and answers with the issue as it then is. */
export async function changeIssue(
  caller: Caller,
  id: string,
  change: (tx: Tx, issue: LockedIssue) => Promise<void>,
): Promise<Issue> {
  await withIssue(caller, id, change);
  return getIssue(caller, id);
}
