import { choosePlaybooks } from '@/lib/domain/playbooks';
import type { Caller } from '../auth/caller';
import { loadIssue } from '../issues/get-issue';
import { viewIssue } from '../issues/view-issue';
import { playbooksOf } from './manage-playbooks';
import { subjectOf } from './subject';

/** People read them too, whether or not the project has an agent. */
export async function playbooksFor({ teamId }: Caller, issueId: string) {
  const row = await loadIssue(teamId, issueId);
  return choosePlaybooks(await playbooksOf(teamId), subjectOf(row, viewIssue(row))).map(({ id, title }) => ({
    id,
    title,
  }));
}
