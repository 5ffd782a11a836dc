import { choosePlaybooks } from '@/lib/domain/investigation/playbooks';
import type { Caller } from '@/lib/server/identity/caller';
import { loadIssue } from '@/lib/server/issues/view/get-issue';
import { viewIssue } from '@/lib/server/issues/view/view-issue';
import { playbooksOf } from './manage-playbooks';
import { subjectOf } from './subject';

/** People read them too, whether or not the project has an agent. */
export async function playbooksFor({ teamId }: Caller, issueId: string) {
  const row = await loadIssue(teamId, issueId);
  const chosen = choosePlaybooks(await playbooksOf(teamId), subjectOf(row, viewIssue(row)));
  return chosen.map(({ id, title }) => ({ id, title }));
}
