import type { Issue } from '@/lib/contracts/issue';
import type { Caller } from '../auth/caller';
import { db, type Tx } from '../db';
import { lockIssue, type LockedIssue } from '../workflow/lock-issue';
import { getIssue } from './get-issue';

/** Makes a change under the issue's lock, and answers with the issue as it then is. */
export async function changeIssue(
  caller: Caller,
  id: string,
  change: (tx: Tx, issue: LockedIssue) => Promise<void>,
): Promise<Issue> {
  await db().$transaction(async (tx) => change(tx, await lockIssue(tx, caller.teamId, id, caller.userId)));
  return getIssue(caller, id);
}
