import { afterRepeat } from '@/lib/domain/integrations/ci/repeat';
import type { Caller } from '@/lib/server/identity/caller';
import { requestWatch } from '@/lib/server/investigation/watch/request-watch';
import { countRepeat } from '@/lib/server/issues/intake/count-repeat';
import type { Tx } from '@/lib/server/platform/db';
import { advance } from '@/lib/server/workflow/advance';
import { lockIssue } from '@/lib/server/workflow/lock-issue';
import { addToTrail } from '@/lib/server/workflow/trail';

export interface RepeatedFailure {
  commit: string;
  url?: string;
  onBranch: boolean;
  start: boolean;
}

const TRAIL_HEADINGS = {
  recheck: 'Asked for the reproducer to be run again',
  reopen: 'Reopened the issue',
  start: 'Set the work going',
  retry: 'Retried',
};

/** Counts another failure of an issue's test, and moves the issue if that is news. Its project must be locked. */
export async function failedAgain(tx: Tx, caller: Caller, issueId: string, { commit, url, ...seen }: RepeatedFailure) {
  const issue = await lockIssue(tx, caller, issueId);
  const { source, duplicateOfId, jobs } = await tx.issue.findUniqueOrThrow({
    where: { id: issueId },
    select: { source: true, duplicateOfId: true, jobs: { where: { kind: 'reproduce' }, select: { id: true } } },
  });
  await countRepeat(tx, caller.teamId, issueId, commit);
  if (url) await tx.source.update({ where: { issueId }, data: { url } });

  const last = source?.commit ?? '-';
  const move = afterRepeat(issue.workflow, {
    ...seen,
    atNewCommit: !last.startsWith(commit) && !commit.startsWith(last),
    isDuplicate: duplicateOfId !== null,
    attempts: jobs.length,
  });
  if (!move) return;
  const note = { check: TRAIL_HEADINGS[move], finding: `It failed again in CI, at ${commit.slice(0, 8)}.` };
  if (move !== 'recheck') return advance(tx, issue, { type: move }, note);
  await addToTrail(tx, issue, note);
  await requestWatch(tx, issue.projectId);
}
