import type { JobOf, JobResult } from '@/lib/contracts/runner-protocol';
import { textOfReport } from '@/lib/domain/issues/report-text';
import { shortSha } from '../bisect/history';
import type { JobContext } from '@/runner/workspace/job-context';
import { findChangingCommit } from './find-changing-commit';
import { confirmState, type State } from './stored-bug';

/** Confirms that a bug has gone from the head or come back to it, and names the commit that did that. */
export async function recheck(context: JobContext, job: JobOf<'recheck'>): Promise<JobResult> {
  const bug = { ...job.reproducer, reportText: textOfReport(job.issue.report) };
  const head = context.workspace.base;
  const now = job.was === 'present' ? 'absent' : 'present';
  const show = (commit: string, wanted: State) =>
    confirmState(context, bug, { commit, wanted, label: `Reproducer at ${shortSha(commit)}` });

  const onHead = await show(head, now);
  const result = { type: 'rechecked', head, runIds: onHead.holds ? onHead.runIds : [], turn: null } as const;
  const turn = onHead.holds && (await findChangingCommit(context, bug, job));
  if (!turn) return result;
  const after = turn.commit.sha === head ? onHead : await show(turn.commit.sha, now);
  const before = after.holds ? await show(turn.parent, job.was) : null;
  return before?.holds ? { ...result, turn: { ...turn, runIds: [...after.runIds, ...before.runIds] } } : result;
}
